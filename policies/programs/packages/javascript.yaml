# JavaScript's package managers, and the runners that come with them.

- names: [npm]
  source: npm/cli 10 and 11, lib/commands and lib/utils/cmd-list.js
  help: [--help, -h, -H, --usage]
  takes_value:
    [-w, --workspace, --registry, --reg, --tag, --otp, --access, --loglevel, --userconfig, --cache, --script-shell, --omit,
     --include, --node-options, --install-strategy, --before, -m, --message, --preid, -c, --call, --cpu, --os,
     --libc, --only, --min-release-age, --fetch-timeout, --maxsockets]
  switches:
    - &manager_switches
      [-s, --silent, -q, --quiet, --verbose, --json, -y, --yes, -f, --force, -g, --global, -D, --save-dev, --dev, -E,
       --save-exact, --exact, -S, --save, --offline, --prefer-offline, --legacy-peer-deps, --ignore-scripts, --if-present,
       --recursive, --workspace-root, --workspaces, --parallel, --sequential, --stream]
    - [-d, --ws, --dry-run]
  directory: [--prefix, --prefi, -C]
  subcommands:
    - names: [exec, exe, x]
      takes_value: &npx_values [-p, --package, -w, --workspace, --registry, --prefix, --cache, --loglevel, --userconfig]
      code: [-c, --call]
      own_operands: 0
      does: command
    - {names: [explore, explor, explo], own_operands: 1, does: joined}
  contacts:
    - {option: [--registry, --reg], form: host}
  commands:
    # Any unambiguous start of a command's name will do.
    - {path: pu*|unp*, effect: publish_package, unless: [--dry-run]}
    # A switch takes a following `false` as its value.
    - {path: pu*|unp* ** false, effect: publish_package}
    # npm 10 ignores --dry-run here.
    - {path: dep*, effect: publish_package}
    - {path: dist-tag|dist-tags add|a|set|s|rm|r|del|d|remove, effect: publish_package}
    - {path: access set status=public, effect: publish_package}
    - {path: stage approve, effect: publish_package}
    - {path: token create, prints: secret}
    # A package, and not a path.
    - path: "install|i|in|ins|inst|insta|instal|isnt*|add|install-test|it ** [!./~]*"
      except: &local_packages ["* file:*|link:*|workspace:*+ $"]
      effect: add_dependency
      unless: [--dry-run]
  examples:
    npm publish: publish_package
    npm -w api pub --access public: publish_package
    npm --fetch-retries 3 unpublish a@1.0.0: publish_package
    npm publish -n: publish_package
    npm --json false publish: publish_package
    npm publish --dry-run false: publish_package
    npm publish --dry-run: none
    npm unpublish a@1.0.0 --dry-run: none
    npm deprecate a@1 old --dry-run: publish_package
    npm dist-tag add a@2.0.0 latest: publish_package
    npm dist-tag ls a: none
    npm access set status=public a: publish_package
    npm stage approve 12: publish_package
    npm token create: secret
    npm --silent run publish: none
    npm help publish: none
    npm exe -c "prisma migrate reset": reset_database
    npm explore a -- prisma migrate reset: reset_database
    npm i -D left-pad @types/node: add_dependency
    npm install a --registry https://npm.example.com/: [add_dependency, domain=npm.example.com]
    npm install --omit dev -w api: none
    npm install ../shared: none
    npm install file:../shared: none
    npm ci: none

- names: [npx, pnpx, pnx, bunx]
  source: npm/cli 11, npm exec --help; pnpm/pnpm.io, docs/cli/pnx.md; oven-sh/bun, docs/pm/bunx.mdx
  transparent: true
  takes_value: [*npx_values, --allow-build, --env-file, --minimum-release-age]
  directory: [--cwd]
  switches: [-y, --yes, --no, -q, --quiet, -s, --silent, --bun]
  code: [-c, --call]
  own_operands: 0
  does: command
  examples:
    npx -y prisma@6 migrate reset: reset_database

# pnpm, yarn and bun also run a package's program by its bare name, as in `yarn prisma migrate reset`.
- names: [pnpm, pn]
  source: pnpm/pnpm.io, docs/pnpm-cli.md and docs/cli
  help: [--help, -h]
  takes_value:
    [-F, --filter, --filter-prod, --registry, --tag, --otp, --access, --loglevel, --reporter, --resume-from,
     --workspace-concurrency, --test-pattern, --changed-files-ignore-pattern, --store-dir, --no-proxy, --package,
     --allow-build]
  switches: [*manager_switches, -r, -w, -c, --shell-mode, --dry-run]
  directory: [-C, --dir, --prefix]
  does: package_script
  subcommands:
    - names: [install, i]
      takes_value: [-F, --filter, --filter-prod, --registry, --loglevel, --reporter, --store-dir, -C, --dir, --prefix]
    # Their operands are package names, some of which are also programs.
    - &names_packages
      names: [add, install, i, remove, rm, uninstall, un, up, update, upgrade, why, info, view, list, ls, link, unlink,
              publish, create, init, outdated, global]
    - {names: [npm], levels: 1}
    - &runs_program {names: [exec, dlx, x], takes_value: [-p, --package, -F, --filter], own_operands: 0, does: command}
  contacts:
    - {option: [--registry], form: host}
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: publish ** false, effect: publish_package}
    - {path: recursive|multi|m|pm publish, effect: publish_package, unless: [--dry-run]}
    - {path: with * publish, effect: publish_package, unless: [--dry-run]}
    - {path: unpublish|deprecate, effect: publish_package}
    - {path: dist-tag add|rm, effect: publish_package}
    - {path: stage approve, effect: publish_package}
    - {path: "add|install|i ** [!./~]*", except: *local_packages, effect: add_dependency, unless: [--dry-run, --workspace]}
  examples:
    pnpm -r --filter a publish --no-git-checks: publish_package
    pnpm recursive publish: publish_package
    pnpm pm publish: publish_package
    pnpm with 11 publish: publish_package
    pnpm pm exec prisma migrate reset: reset_database
    pnpm -r publish --dry-run: none
    pnpm publish --dry-run false: publish_package
    pnpm unpublish a --force: publish_package
    pnpm dist-tag rm a next: publish_package
    pnpm stage approve 12: publish_package
    pnpm -r run publish: none
    pnpm add -D release-it: add_dependency
    pnpm release-it: publish_package
    pnpm --filter web add left-pad: add_dependency
    pnpm add a --registry https://npm.example.com: [add_dependency, domain=npm.example.com]
    pnpm install --filter web --frozen-lockfile: none

- names: [yarn, yarnpkg]
  source: yarnpkg/yarn, src/cli; yarnpkg/berry, packages/plugin-npm-cli and packages/plugin-workspace-tools
  help: [--help, -h]
  takes_value: &yarn_values
    [--registry, --tag, --otp, --access, --use-yarnrc, --cache-folder, --modules-folder, --mutex, --network-timeout]
  switches: [*manager_switches, --non-interactive, --frozen-lockfile]
  directory: --cwd
  does: package_script
  subcommands:
    - *names_packages
    - *runs_program
    - {names: [npm], directory: --cwd, levels: 1}
    - names: [workspaces]
      takes_value: [*yarn_values, -j, --jobs, --include, --exclude, --from]
      directory: --cwd
      does: package_script
  contacts:
    - {option: [--registry], form: host}
  commands:
    # Yarn 1 has no dry run: it ignores the flag and publishes.
    - {path: publish, effect: publish_package}
    - {path: workspace * publish, effect: publish_package}
    - {path: npm publish, effect: publish_package, unless: [--dry-run, -n]}
    - {path: tag add|rm|remove, effect: publish_package}
    - {path: npm tag add|remove, effect: publish_package}
    - {path: "add ** [!./~]*", except: *local_packages, effect: add_dependency}
    - {path: "global add ** [!./~]*", effect: add_dependency}
    - {path: "workspace * add ** [!./~]*", effect: add_dependency}
  examples:
    yarn publish --dry-run: publish_package
    yarn workspace api publish: publish_package
    yarn npm publish: publish_package
    yarn npm publish --dry-run: none
    yarn workspaces foreach -A --no-private npm publish: publish_package
    yarn tag add a@2.0.0 latest: publish_package
    yarn npm tag remove a next: publish_package
    yarn workspace api run publish: none
    yarn prisma migrate reset: reset_database
    yarn add -D left-pad: add_dependency
    yarn global add serve: add_dependency
    yarn workspace api add left-pad: add_dependency
    yarn install --frozen-lockfile: none

- names: [bun]
  source: oven-sh/bun, docs/pm and docs/snippets/cli
  help: [--help, -h]
  # Few are listed, so that the word after any other is also tried as the subcommand or script.
  takes_value: [-F, --filter]
  switches: [*manager_switches, --bun, --watch, --hot, --dry-run]
  directory: --cwd
  code: [-e, --eval]
  does: package_script
  subcommands:
    - {names: [install, i], takes_value: [-F, --filter, --registry, --cwd, --omit, --backend, --linker, --cache-dir]}
    - *names_packages
    - {names: [a, r]}
    - {names: [pm], directory: --cwd}
    - {names: [x], takes_value: [-p, --package], own_operands: 0, does: command}
    - {names: [exec], own_operands: 0, does: joined}
  contacts:
    - {option: [--registry], form: host}
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: "add|a|install|i ** [!./~]*", except: *local_packages, effect: add_dependency, unless: [--dry-run]}
  examples:
    bun exec "prisma migrate reset": reset_database
    bun publish: publish_package
    bun publish --dry-run: none
    bun run publish: none
    bun add -d left-pad: add_dependency
    bun install --filter web: none

- names: [corepack]
  source: nodejs/corepack, README.md
  subcommands:
    - {names: [cache, disable, enable, hydrate, install, pack, prepare, up, use]}
    - {names: ["*"], own_operands: 0, does: subcommand_program}
  examples:
    corepack pnpm@10 publish: publish_package
    corepack enable yarn: none

- {names: [npm-run-all2], source: name only}

- names: [deno]
  source: denoland/docs, runtime/reference/cli
  help: [--help, -h]
  subcommands:
    - {names: [install, i], takes_value: [-c, --config, -n, --name, --root, --os, --arch]}
    - {names: [eval], does: evaluate}
    - {names: [run], own_operands: 0, does: program}
    - {names: [x], takes_value: [-p], own_operands: 0, does: command}
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: "add *", effect: add_dependency}
    - {path: "install|i ** npm:*|jsr:*|http*://*", effect: add_dependency}
    # Since 2.8 a bare name is a package of npm. With these options it may be a script.
    - {path: "install|i [!./~]*", effect: add_dependency, unless: [-e, --entrypoint, -g, --global]}
  examples:
    deno publish --allow-dirty: publish_package
    deno publish --dry-run: none
    deno task publish: none
    deno run -A npm:prisma@latest migrate reset: reset_database
    deno add jsr:@std/path: add_dependency
    deno install npm:express: add_dependency
    deno install express: add_dependency
    deno install --os linux: none
    deno install --entrypoint main.ts: none

- names: [jsr]
  source: jsr-io/jsr-npm 0.14, src/bin.ts
  help: [--help, -h]
  levels: 1
  commands:
    - {path: publish, effect: publish_package, unless: [--dry-run]}
    - {path: add|install|i *, effect: add_dependency}
  examples:
    jsr publish: publish_package
    jsr publish --dry-run: none
    jsr add @std/path: add_dependency
