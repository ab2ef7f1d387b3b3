# Python's package managers, environment runners and uploaders.

- names: [pip, pip2*, pip3*]
  source: pip install --help
  passive: true
  help: [--help, -h]
  takes_value:
    [-r, --requirement, -c, --constraint, -e, --editable, -t, --target, --platform, --python-version, --implementation, --abi,
     --root, --prefix, --src, --upgrade-strategy, -C, --config-settings, --global-option, --no-binary, --only-binary,
     --progress-bar, --root-user-action, --report, --group, -i, --index-url, --extra-index-url, -f, --find-links, --python,
     --log, --keyring-provider, --proxy, --retries, --timeout, --exists-action, --trusted-host, --cert, --client-cert,
     --cache-dir, --use-feature, --use-deprecated]
  contacts:
    - {path: &fetching install|download|wheel|index, option: [-i, --index-url], variable: [PIP_INDEX_URL], form: host}
    - {path: *fetching, option: [--extra-index-url], variable: [PIP_EXTRA_INDEX_URL], form: host}
    - {path: *fetching, option: [-f, --find-links], form: remote}
  commands:
    # A package, and not a path.
    - {path: "install ** [!./~]*", except: ["install .*|dist/*|file:*|*/+ $"], effect: add_dependency, unless: [--dry-run]}
    - {path: install, effect: add_dependency, when: &from_repository ["-e=*+*://*", "--editable=*+*://*"], unless: [--dry-run]}
  examples:
    pip3 install -U 'requests>=2': add_dependency
    pip3 install -i https://pypi.example.com/simple a: [add_dependency, domain=pypi.example.com]
    pip3 install -e git+https://example.com/a.git: add_dependency
    pip3 install -r requirements.txt -c constraints.txt: none
    pip3 install -e '.[dev]': none
    pip3 install . dist/a.whl: none
    pip3 install --dry-run requests: none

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
    - names: [add, pip]
      takes_value:
        [*uv_values, -r, --requirements, --requirement, -c, --constraint, -b, --build-constraints, -e, -t, --target, --prefix,
         -i, -f, -P, --upgrade-package, --reinstall-package, --optional, --script, --python-version, --no-binary, --only-binary,
         --index-strategy, --resolution, --prerelease, --link-mode, --torch-backend, -C, --config-setting]
      directory: [--directory]
    - names: [tool]
      subcommands:
        - {names: [run], takes_value: *uv_values, switches: *uv_switches, own_operands: 0, does: command}
  contacts:
    - {option: [--index, --default-index, -i, --index-url, --extra-index-url, --publish-url], form: remote}
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: auth token, prints: secret}
    - {path: "add ** [!./~]*", effect: add_dependency}
    - {path: "pip|tool install ** [!./~]*", except: ["* install .*|dist/*|file:*|*/+ $"], effect: add_dependency, unless: [--dry-run]}
  examples:
    uv --cache-dir c publish: publish_package
    uv publish --dry-run: none
    uv auth token example.com: secret
    uv run --only-group release twine upload dist/a.whl: publish_package
    uv -q run publish: none
    uv add --dev pytest: add_dependency
    uv pip install --index-url https://pypi.example.com/simple a: [add_dependency, domain=pypi.example.com]
    uv tool install ruff: add_dependency
    uv add -r requirements.txt: none
    uv pip install -r requirements.txt -e .: none
    uv sync: none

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
  source: python-poetry/poetry, docs/cli.md and src/poetry/console/commands
  help: [--help, -h]
  takes_value: &values [-P, --project, -r, --repository, -e, --env]
  switches: [-v, --verbose, -q, --quiet, -n, --no-interaction, --ansi, --no-ansi, --no-plugins, --no-cache]
  directory: &folders [-C, --directory]
  subcommands:
    - {names: [add], takes_value: [-G, --group, -E, --extras, --optional, --python, --platform, --markers, --source]}
    - &run
      names: [run]
      takes_value: [-n, --name, -p, --prefix, --spec, -e, --env, --env-file, --working-dir, --cwd, --python]
      own_operands: 0
      does: command
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: "add ** [!./~]*", effect: add_dependency, unless: [--dry-run]}
    - {path: self add *, effect: add_dependency, unless: [--dry-run]}
  examples:
    poetry publish --build -n: publish_package
    poetry publish --dry-run: none
    poetry run alembic downgrade base: reset_database
    poetry add -G dev pytest: add_dependency
    poetry self add poetry-plugin-export: add_dependency
    poetry add -G dev ../shared: none
    poetry install --with dev: none

# None of these three has a dry run of `publish`.
- names: [pdm, hatch, rye]
  source: pdm 2.29, pdm/cli/commands; hatch 1.18, hatch/cli; astral-sh/rye, docs/guide/commands
  help: [--help, -h]
  takes_value: [*values, -c, --config, -p, --data-dir, --cache-dir]
  switches: [-v, --verbose, -q, --quiet]
  directory: *folders
  subcommands: [*run]
  commands:
    - {path: publish, effect: publish_package}
    - {path: "add ** [!./~]*", effect: add_dependency, unless: [--dry-run]}
  examples:
    pdm publish --dry-run: publish_package
    hatch -e release publish -n: publish_package
    hatch build: none
    pdm add requests: add_dependency
    pdm install -G dev: none

- names: [pipenv, pipx]
  source: pipenv 2026, pipenv/cli/command.py; pipx 1.18, pipx/main.py
  takes_value:
    [*values, --requirements, --python, --categories, --extras, --extra-pip-args, --pip-args, --suffix, -i, --index, --index-url,
     --pypi-mirror]
  directory: *folders
  subcommands: [*run]
  contacts:
    - {option: [-i, --index, --index-url, --pypi-mirror], form: remote}
  commands:
    - {path: "install ** [!./~]*", effect: add_dependency}
    - {path: inject * *, effect: add_dependency}
  examples:
    pipx run twine upload dist/a.whl: publish_package
    pipenv install --dev pytest: add_dependency
    pipenv install --python 3.12 -r requirements.txt: none
    pipx inject mkdocs mkdocs-material: add_dependency

- names: [conda, mamba, micromamba]
  source: conda/conda, conda/cli/main_run.py and main_install.py; micromamba install --help
  help: [--help, -h]
  takes_value: [*values, -n, --name, -p, --prefix, -c, --channel, -f, --file, --clone, --revision, --solver, --root-prefix]
  directory: *folders
  subcommands: [*run]
  contacts:
    - {path: install|create|update|search, option: [-c, --channel], form: remote}
  commands:
    - {path: "install|create ** [!./~]*", effect: add_dependency, unless: [-d, --dry-run]}
  examples:
    conda run -n web --cwd api alembic downgrade base: reset_database
    conda install -c conda-forge numpy: add_dependency
    mamba create -n web -c https://conda.example.com/main numpy: [add_dependency, domain=conda.example.com]
    conda install -n web --file requirements.txt: none
    conda env create -f environment.yml: none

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
    - {path: add *, effect: add_dependency}
    - {path: global install|add *, effect: add_dependency}
  examples:
    pixi upload prefix a.conda: publish_package
    pixi publish --to s3://channel: publish_package
    pixi publish --target-dir out: none
    pixi run -e release twine upload dist/a.whl: publish_package
    pixi add numpy: add_dependency
    pixi global install ruff: add_dependency
    pixi install: none

# None of these has a dry run.
- names: [twine, flit, maturin]
  source: twine 7, twine/cli.py and twine/settings.py; flit 4, flit/__init__.py; PyO3/maturin, src/main.rs
  help: [--help, -h]
  takes_value: [-f, --ini-file, --repository]
  switches: [--no-color, --debug]
  levels: 1
  contacts:
    - {option: [--repository-url], form: host}
  commands:
    - {path: upload|publish, effect: publish_package}
  examples:
    twine upload --dry-run dist/a.whl: publish_package
    flit -f pyproject.toml publish: publish_package
    maturin upload a.whl: publish_package
    twine check dist/a.whl: none
    twine upload --repository-url https://pypi.example.com/ a.whl: [publish_package, domain=pypi.example.com]
