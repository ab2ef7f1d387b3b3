# The package managers of Rust, Go, Ruby, PHP, .NET, Dart, Swift, Haskell and CocoaPods.

# The program of a Cargo plugin takes the same words as Cargo: `cargo-release release`.
- names: [cargo, cargo-release, cargo-workspaces, cargo-ws, cargo-sqlx]
  source: Cargo 1.95, cargo --help; crate-ci/cargo-release, docs/reference.md; pksunkara/cargo-workspaces, src
  help: [--help, -h]
  takes_value: [--config, -Z, --color, --explain]
  switches: [-v, --verbose, -q, --quiet, --locked, --offline, --frozen]
  directory: [-C]
  subcommands:
    - {names: [sqlx], own_operands: 0, does: subcommand_program}
    - names: [release]
      takes_value: [-p, --package, --exclude, --manifest-path, -c, --config, -m, --metadata, --registry]
      switches: [-x, --execute, --no-confirm, --workspace, -v, --verbose, -q, --quiet]
  contacts:
    - {option: [--index, --git], form: remote}
  commands:
    - {path: publish, effect: publish_package, unless: [-n, --dry-run]}
    - {path: yank, effect: publish_package, unless: [--undo]}
    # A dry run is its default.
    - path: release
      except: [release changes|version|replace|hook|commit|owner|tag|push|config|help]
      effect: publish_package
      when: [-x, --execute]
      unless: [--no-publish]
    - {path: workspaces|ws publish, effect: publish_package, unless: [--dry-run]}
    - {path: install|uninstall, effect: configure_gate, mentions: [cedar-gate]}
    - {path: add|install *, effect: add_dependency, unless: [--path, --list, -n, --dry-run, cedar-gate*]}
  examples:
    cargo +stable publish -p a: publish_package
    cargo publish -n: none
    cargo yank a@1.0.0: publish_package
    cargo yank --undo a@1.0.0: none
    cargo release patch -x: publish_package
    cargo release patch: none
    cargo release version patch --execute: none
    cargo ws publish --from-git: publish_package
    cargo workspaces publish --dry-run: none
    cargo sqlx database reset -y: reset_database
    cargo uninstall cedar-gate: configure_gate
    cargo -q test publish: none
    cargo add serde -F derive: add_dependency
    cargo install --git https://git.example.com/a/b: [add_dependency, domain=git.example.com]
    cargo add shared --path ../shared: none
    cargo install --path .: none
    cargo add serde --dry-run: none

- names: [go]
  source: Go 1.19, go-build(1) and src/cmd/go/alldocs.go
  everyday: [go]
  style: single_dash
  takes_value: [-o]
  directory: [-C]
  levels: 1
  writes: [{files: {value: [-o]}}]
  commands:
    # A module's path starts with a host's name. `@none` removes it.
    - {path: "get ** [!./]*.*", except: ["get *@none+ $"], effect: add_dependency}
    # Without a version it builds what go.mod already has.
    - {path: "install ** *@*", effect: add_dependency}
  examples:
    go get -u github.com/a/b: add_dependency
    go install golang.org/x/tools/gopls@latest: add_dependency
    go get -u ./...: none
    go get github.com/a/b@none: none
    go install ./cmd/shop: none

- names: [gem]
  source: RubyGems 3.3, lib/rubygems/command_manager.rb and commands
  help: [--help, -h]
  takes_value: [-v, --version, -s, --source, --host, -i, --install-dir, -n, --bindir, --platform]
  levels: 1
  contacts:
    - {option: [-s, --source, --host], form: remote}
  commands:
    # Any unambiguous start of a command's name will do. There is no dry run.
    - {path: pu|pus|push|y|ya|yan|yank, effect: publish_package}
    - {path: "install|i|ins* ** [!./~]*", except: ["* *.gem+ $"], effect: add_dependency, unless: [-g, --file, --explain]}
  examples:
    gem push a.gem --dry-run: publish_package
    gem yank a -v 1.0.0: publish_package
    gem build a.gemspec: none
    gem install rails -s https://gems.example.com: [add_dependency, domain=gems.example.com]
    gem install pkg/a.gem: none

- names: [bundle, bundler]
  source: Bundler 2.3 and later, lib/bundler/cli.rb
  subcommands:
    - {names: [exec, exe, ex, e], own_operands: 0, does: command}
  contacts:
    - {path: add, option: [-s, --source, --git], form: remote}
  commands:
    - {path: add *, effect: add_dependency, unless: [--path]}
  examples:
    bundle e rake db:drop: reset_database
    bundle add rspec --group test: add_dependency
    bundle add a --source https://gems.example.com: [add_dependency, domain=gems.example.com]
    bundle install: none

- names: [composer]
  source: Composer 2.5, src/Composer/Console/Application.php and src/Composer/Command/RequireCommand.php
  takes_value: [-d, --working-dir]
  subcommands:
    - {names: [exec], own_operands: 0, does: command}
  commands:
    - {path: require|r|req* *, effect: add_dependency, unless: [--dry-run]}
    - {path: global require|r|req* *, effect: add_dependency, unless: [--dry-run]}
  examples:
    composer require --dev phpunit/phpunit: add_dependency
    composer global require laravel/installer: add_dependency
    composer install: none

- names: [dotnet]
  source: dotnet/docs, docs/core/tools; dotnet/EntityFramework.Docs, entity-framework/core/cli/dotnet.md
  help: [--help, -h]
  takes_value: [-s, --source, -k, --api-key, -c, --context, -p, --project, --startup-project, --framework, --configuration, --connection]
  switches: [--no-build, --verbose, --json, --no-color]
  levels: 2
  targets:
    - {what: environment, path: ef, variable: [ASPNETCORE_ENVIRONMENT, DOTNET_ENVIRONMENT]}
    - {what: database, path: ef, option: [--connection], form: database}
    # After `--`, for the application.
    - {what: environment, path: ef database update --environment, operands: first}
  contacts:
    - {option: [-s, --source, --add-source], form: remote}
    - {path: ef, option: [--connection], form: database}
  commands:
    - {path: nuget push|delete, effect: publish_package, unless: [-s=.*|/*|~*, --source=.*|/*|~*]}
    - {path: "** ef|dotnet-ef database drop", effect: reset_database, unless: [--dry-run]}
    - {path: "** ef|dotnet-ef database update 0", effect: reset_database}
    - {path: "** ef|dotnet-ef database update", except: ["** database update 0"], effect: migrate}
    # A project may stand before `package`.
    - {path: add ** package *, effect: add_dependency}
    - {path: package add *, effect: add_dependency}
    - {path: tool install *, effect: add_dependency}
  examples:
    dotnet nuget push a.nupkg -s nuget.org: publish_package
    dotnet nuget delete A 1.0.0: publish_package
    dotnet nuget push a.nupkg --source ./feed: none
    dotnet publish -c Release: none
    dotnet ef --project Data database drop -f: reset_database
    dotnet ef database drop --dry-run: none
    dotnet tool run dotnet-ef database update 0: reset_database
    dotnet ef database update: migrate
    ASPNETCORE_ENVIRONMENT=Production dotnet ef database update: [migrate, production, target=Production]
    dotnet ef migrations add Users: none
    dotnet add Shop.csproj package Serilog -s https://nuget.example.com/v3: [add_dependency, domain=nuget.example.com]
    dotnet package add Serilog: add_dependency
    dotnet tool install -g dotnet-ef --add-source https://nuget.example.com/v3: [add_dependency, domain=nuget.example.com]
    dotnet add reference ../Shared: none
    dotnet restore: none
    dotnet ef database update --connection 'Server=sql-prod;Database=shop': [migrate, production, target=sql-prod, target=shop]

- names: [nuget]
  source: NuGet/docs.microsoft.com-nuget, docs/reference/cli-reference
  style: any_case
  help: [--help, -help, -h, "-?"]
  takes_value: [-source, -src, -apikey, -configfile, -verbosity, -timeout]
  levels: 1
  contacts:
    - {option: [-source, -src], form: remote}
  commands:
    - {path: push|delete, any_case: true, effect: publish_package, unless: [-source=.*|/*|~*, -src=.*|/*|~*]}
    - {path: install *, except: [install *.config], any_case: true, effect: add_dependency}
  examples:
    nuget push a.nupkg -Source nuget.org: publish_package
    nuget push a.nupkg -Source ./feed: none
    nuget pack: none
    nuget install Serilog: add_dependency
    nuget install packages.config: none

- names: [dart, flutter]
  source: dart-lang/pub, lib/src/command/lish.dart, add.dart and global_activate.dart
  help: [--help, -h]
  takes_value: [-C, --directory, --to-archive]
  switches: [-v, --verbose]
  levels: 1
  contacts:
    - {option: [--hosted-url, --git-url], form: remote}
  commands:
    - {path: "** pub publish", effect: publish_package, unless: [-n, --dry-run, --to-archive]}
    - {path: "** pub add *", effect: add_dependency, unless: [-n, --dry-run, --path]}
    - {path: "** pub global activate ** [!./~]*", effect: add_dependency, unless: [path]}
  examples:
    dart pub -C a publish --force: publish_package
    flutter pub publish -n: none
    flutter pub add http --hosted-url https://pub.example.com: [add_dependency, domain=pub.example.com]
    dart pub global activate melos: add_dependency
    dart pub get: none

- names: [swift]
  everyday: [swift]
  source: swiftlang/swift-package-manager, Sources/Commands/PackageCommands/AddDependency.swift
  does: unknown
  help: [--help, -h]
  takes_value: [--package-path, --exact, --revision, --branch, --from, --up-to-next-minor-from, --to, --type]
  contacts:
    - {path: package add-dependency, operands: first, form: remote}
  commands:
    - {path: "package add-dependency [!./~]*", effect: add_dependency}
  examples:
    swift package add-dependency https://git.example.com/a/b --from 1.0.0: [add_dependency, domain=git.example.com]
    swift package resolve: none

- names: [pod]
  source: CocoaPods/cocoapods-trunk, lib/pod/command/trunk
  levels: 1
  commands:
    - {path: trunk push|delete|deprecate, effect: publish_package}
  examples:
    pod trunk push A.podspec: publish_package
    pod trunk info A: none

- names: [cabal]
  source: cabal-install 3.14, cabal upload --help
  # Without the option, the upload is a candidate that can be replaced.
  commands: [{path: upload, effect: publish_package, when: [--publish]}]
  examples:
    cabal upload --publish a.tar.gz: publish_package
    cabal upload a.tar.gz: none
