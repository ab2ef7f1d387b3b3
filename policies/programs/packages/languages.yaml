# The package managers of Rust, Go, Ruby, PHP, .NET, Dart and CocoaPods.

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

- names: [go]
  source: Go 1.19, go-build(1)
  everyday: [go]
  style: single_dash
  takes_value: [-o]
  directory: [-C]
  levels: 1
  writes: [{files: {value: [-o]}}]

- names: [gem]
  source: RubyGems 3.3, lib/rubygems/command_manager.rb and commands
  help: [--help, -h]
  levels: 1
  commands:
    # Any unambiguous start of a command's name will do. There is no dry run.
    - {path: pu|pus|push|y|ya|yan|yank, effect: publish_package}
  examples:
    gem push a.gem --dry-run: publish_package
    gem yank a -v 1.0.0: publish_package
    gem build a.gemspec: none

- names: [bundle, bundler]
  source: Bundler 2.3, lib/bundler/cli.rb
  subcommands:
    - {names: [exec, exe, ex, e], own_operands: 0, does: command}
  examples:
    bundle e rake db:drop: reset_database

- names: [composer]
  source: Composer 2.5, src/Composer/Console/Application.php
  takes_value: [-d, --working-dir]
  subcommands:
    - {names: [exec], own_operands: 0, does: command}

- names: [dotnet]
  source: dotnet/docs, docs/core/tools; dotnet/EntityFramework.Docs, entity-framework/core/cli/dotnet.md
  help: [--help, -h]
  takes_value: [-s, --source, -k, --api-key, -c, --context, -p, --project, --startup-project, --framework, --configuration, --connection]
  switches: [--no-build, --verbose, --json, --no-color]
  levels: 2
  commands:
    - {path: nuget push|delete, effect: publish_package, unless: [-s=.*|/*|~*, --source=.*|/*|~*]}
    - {path: "** ef|dotnet-ef database drop", effect: reset_database, unless: [--dry-run]}
    - {path: "** ef|dotnet-ef database update 0", effect: reset_database}
  examples:
    dotnet nuget push a.nupkg -s nuget.org: publish_package
    dotnet nuget delete A 1.0.0: publish_package
    dotnet nuget push a.nupkg --source ./feed: none
    dotnet publish -c Release: none
    dotnet ef --project Data database drop -f: reset_database
    dotnet ef database drop --dry-run: none
    dotnet tool run dotnet-ef database update 0: reset_database
    dotnet ef database update: none

- names: [nuget]
  source: NuGet/docs.microsoft.com-nuget, docs/reference/cli-reference
  style: any_case
  help: [--help, -help, -h, "-?"]
  takes_value: [-source, -src, -apikey, -configfile, -verbosity, -timeout]
  levels: 1
  commands:
    - {path: push|delete, any_case: true, effect: publish_package, unless: [-source=.*|/*|~*, -src=.*|/*|~*]}
  examples:
    nuget push a.nupkg -Source nuget.org: publish_package
    nuget push a.nupkg -Source ./feed: none
    nuget pack: none

- names: [dart, flutter]
  source: dart-lang/pub, lib/src/command/lish.dart
  help: [--help, -h]
  takes_value: [-C, --directory, --to-archive]
  switches: [-v, --verbose]
  levels: 1
  commands:
    - {path: "** pub publish", effect: publish_package, unless: [-n, --dry-run, --to-archive]}
  examples:
    dart pub -C a publish --force: publish_package
    flutter pub publish -n: none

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
