# Mix, with the tasks of Ecto and Hex. `mix do` takes several tasks, with a comma or a `+` after each.

- names: [mix]
  source: elixir-lang/elixir, elixir-ecto/ecto, elixir-ecto/ecto_sql and hexpm/hex, lib/mix/tasks; phoenixframework/phoenix, installer
  everyday: [mix]
  takes_value: [--to]
  targets:
    - {what: environment, path: ecto.*|do|run, variable: [MIX_ENV]}
    - {what: database, path: ecto.*|do|run, variable: [DATABASE_URL], form: database}
  commands:
    # ecto.reset is the alias that projects define for ecto.drop and ecto.setup.
    - {path: "** ecto.drop|ecto.drop,|ecto.reset|ecto.reset,", except: [help], effect: reset_database}
    - {path: "** ecto.rollback", except: [help], effect: reset_database, when: [--all, "--all,", --to=0]}
    - {path: "** hex.publish|hex.publish,", except: [help], effect: publish_package, unless: [--dry-run]}
    # A revert ignores --dry-run.
    - {path: hex.publish, effect: publish_package, when: [--revert]}
    - {path: hex.retire, effect: publish_package, unless: [--unretire]}
    - path: "** ecto.migrate|ecto.migrate,|ecto.setup|ecto.setup,|ecto.load|ecto.load,"
      except: [help]
      effect: migrate
      unless: ["ecto.drop*|ecto.reset*"]
    - {path: "** ecto.rollback|ecto.rollback,", except: [help], effect: migrate, unless: [--all, "--all,", --to=0]}
    - {path: "** run *seeds.exs", effect: write_rows}
    - {path: archive.install|escript.install hex|git|github, effect: add_dependency}
  examples:
    mix do ecto.drop, ecto.create: reset_database
    mix do compile + ecto.reset: reset_database
    mix ecto.rollback --all: reset_database
    mix ecto.rollback: migrate
    mix help ecto.drop: none
    mix hex.publish --yes: publish_package
    mix hex.publish --dry-run: none
    mix hex.publish --revert 1.0.0 --dry-run: publish_package
    mix hex.retire a 1.0.0 invalid: publish_package
    MIX_ENV=prod mix ecto.migrate: [migrate, production, target=prod]
    MIX_ENV=prod mix release: none
    mix ecto.migrations: none
    mix run priv/repo/seeds.exs: write_rows
    mix archive.install hex phx_new: add_dependency
    mix deps.get: none
