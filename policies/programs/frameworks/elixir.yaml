# Mix, with the tasks of Ecto and Hex. `mix do` takes several tasks, with a comma or a `+` after each.

- names: [mix]
  source: elixir-lang/elixir, elixir-ecto/ecto, elixir-ecto/ecto_sql and hexpm/hex, lib/mix/tasks
  everyday: [mix]
  takes_value: [--to]
  commands:
    # ecto.reset is the alias that projects define for ecto.drop and ecto.setup.
    - {path: "** ecto.drop|ecto.drop,|ecto.reset|ecto.reset,", except: [help], effect: reset_database}
    - {path: "** ecto.rollback", except: [help], effect: reset_database, when: [--all, "--all,", --to=0]}
    - {path: "** hex.publish|hex.publish,", except: [help], effect: publish_package, unless: [--dry-run]}
    # A revert ignores --dry-run.
    - {path: hex.publish, effect: publish_package, when: [--revert]}
    - {path: hex.retire, effect: publish_package, unless: [--unretire]}
  examples:
    mix do ecto.drop, ecto.create: reset_database
    mix do compile + ecto.reset: reset_database
    mix ecto.rollback --all: reset_database
    mix ecto.rollback: none
    mix help ecto.drop: none
    mix hex.publish --yes: publish_package
    mix hex.publish --dry-run: none
    mix hex.publish --revert 1.0.0 --dry-run: publish_package
    mix hex.retire a 1.0.0 invalid: publish_package
