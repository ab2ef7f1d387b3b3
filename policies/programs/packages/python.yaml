# Python's package managers, environment runners and uploaders.

- names: [uv]
  source: astral-sh/uv, crates/uv-cli/src/lib.rs
  help: [--help, -h]
  takes_value: &uv_values
    [-p, --python, --with, -w, --with-requirements, --with-editable, --from, --project, --package, --extra, --no-extra,
     --group, --no-group, --only-group, --env-file, --index, --default-index, --index-url, --extra-index-url,
     --find-links, --exclude-newer, --python-platform, --python-preference, --config-file, --cache-dir, --color,
     --allow-insecure-host, --constraints, --overrides]
  switches: &uv_switches
    [-q, --quiet, -v, --verbose, --offline, --no-config, --no-progress, --native-tls, --preview, --isolated, --frozen,
     --locked, --no-sync, --no-project, --active, --all-extras, --all-packages, -m, --module, -s, --script]
  directory: [--directory]
  subcommands:
    - {names: [run], takes_value: *uv_values, switches: *uv_switches, directory: [--directory], own_operands: 0, does: command}
    - names: [tool]
      subcommands:
        - {names: [run], takes_value: *uv_values, switches: *uv_switches, own_operands: 0, does: command}
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: auth token, prints: secret}
  examples:
    uv --cache-dir c publish: publish_package
    uv publish --dry-run: none
    uv auth token example.com: secret
    uv run --only-group release twine upload dist/a.whl: publish_package
    uv -q run publish: none

- names: [uvx]
  source: astral-sh/uv, crates/uv-cli/src/lib.rs
  transparent: true
  takes_value: *uv_values
  switches: *uv_switches
  own_operands: 0
  does: command
  examples:
    uvx twine upload dist/a.whl: publish_package

- names: [poetry]
  source: python-poetry/poetry, docs/cli.md
  help: [--help, -h]
  takes_value: &values [-P, --project, -r, --repository, -e, --env]
  switches: [-v, --verbose, -q, --quiet, -n, --no-interaction, --ansi, --no-ansi, --no-plugins, --no-cache]
  directory: &folders [-C, --directory]
  subcommands:
    - &run
      names: [run]
      takes_value: [-n, --name, -p, --prefix, --spec, -e, --env, --env-file, --working-dir, --cwd, --python]
      own_operands: 0
      does: command
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
  examples:
    poetry publish --build -n: publish_package
    poetry publish --dry-run: none
    poetry run alembic downgrade base: reset_database

# None of these three has a dry run.
- names: [pdm, hatch, rye]
  source: pdm 2.29, pdm/cli/commands; hatch 1.18, hatch/cli; astral-sh/rye, docs/guide/commands
  help: [--help, -h]
  takes_value: [*values, -c, --config, -p, --data-dir, --cache-dir]
  switches: [-v, --verbose, -q, --quiet]
  directory: *folders
  subcommands: [*run]
  commands:
    - {path: publish, effect: publish_package}
  examples:
    pdm publish --dry-run: publish_package
    hatch -e release publish -n: publish_package
    hatch build: none

- names: [pipenv, pipx, conda, mamba]
  source: pipenv 2026, pipenv/cli/command.py; pipx 1.18, pipx/main.py; conda/conda, conda/cli/main_run.py
  takes_value: *values
  directory: *folders
  subcommands: [*run]
  examples:
    conda run -n web --cwd api alembic downgrade base: reset_database
    pipx run twine upload dist/a.whl: publish_package

- names: [pixi]
  source: prefix-dev/pixi, docs/reference/cli/pixi
  help: [--help, -h]
  takes_value: [*values, --target-channel, --to]
  directory: *folders
  subcommands:
    - names: [run]
      takes_value: [-e, --environment, -p, --platform, -m, --manifest-path, -w, --workspace]
      dry_run: [-n, --dry-run]
      own_operands: 0
      does: command
    - {names: [exec], takes_value: [-s, --spec, -w, --with, -c, --channel, -p, --platform], own_operands: 0, does: command}
  commands:
    - {path: upload, effect: publish_package}
    - path: publish
      effect: publish_package
      when: ["--target-channel=*://*", "--to=*://*"]
      unless: [--dry-run, "--target-channel=file:*", "--to=file:*"]
  examples:
    pixi upload prefix a.conda: publish_package
    pixi publish --to s3://channel: publish_package
    pixi publish --target-dir out: none
    pixi run -e release twine upload dist/a.whl: publish_package

# None of these has a dry run.
- names: [twine, flit, maturin]
  source: twine 7, twine/cli.py; flit 4, flit/__init__.py; PyO3/maturin, src/main.rs
  help: [--help, -h]
  takes_value: [-f, --ini-file, --repository]
  switches: [--no-color, --debug]
  levels: 1
  commands:
    - {path: upload|publish, effect: publish_package}
  examples:
    twine upload --dry-run dist/a.whl: publish_package
    flit -f pyproject.toml publish: publish_package
    maturin upload a.whl: publish_package
    twine check dist/a.whl: none
