# Django, Alembic and Flask.

- names: [manage.py, django-admin, django]
  source: Django 5.2, django/core/management/commands; django-extensions 4.1, management/commands
  help: [--help, -h]
  takes_value: [--settings, --pythonpath, --database]
  subcommands:
    - {names: [dbshell], code: [-c, -e], does: sql}
    - {names: [shell, shell_plus], code: [-c, --command], does: evaluate}
  commands:
    - {path: flush|reset_db|reset_schema, effect: reset_database}
    - {path: shell|shell_plus, effect: erase_data, mentions: [".objects.all().delete("]}
    - {path: migrate ** zero, effect: reset_database, unless: [--plan, --check, --fake]}
  examples:
    python manage.py flush --noinput: reset_database
    django-admin migrate shop zero: reset_database
    django-admin migrate shop zero --plan: none
    django-admin migrate --fake shop zero: none
    django-admin sqlflush: none
    django-admin shell -c 'User.objects.all().delete()': erase_data

- names: [alembic]
  source: Alembic 1.20, alembic/config.py
  help: [--help, -h]
  takes_value: [-c, --config, -n, --name, -x, --tag]
  switches: [-q, --quiet, --raiseerr]
  levels: 1
  commands:
    - {path: downgrade base|*@base, effect: reset_database, unless: [--sql]}
  examples:
    alembic -c db.ini downgrade base: reset_database
    alembic downgrade base --sql: none
    alembic downgrade -1: none
    alembic stamp base: none

- names: [flask]
  source: Flask 3.1, flask/cli.py; Flask-Migrate 4.1, flask_migrate/cli.py
  takes_value: [-A, --app, -e, --env-file, -d, --directory, -x, --x-arg, --tag]
  switches: [--debug, --no-debug]
  commands:
    - {path: "* downgrade base|*@base", effect: reset_database, unless: [--sql]}
  examples:
    flask --app shop db downgrade base: reset_database
    flask db downgrade: none
