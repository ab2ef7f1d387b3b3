# Django, Alembic, Flask and other migration tools for Python.

- names: [manage.py, django-admin, django]
  source: Django 5.2 and 6.1, django/core/management; django-extensions 4.1, management/commands
  help: [--help, -h]
  takes_value: [--settings, --pythonpath, --database]
  subcommands:
    - {names: [dbshell], code: [-c, -e], does: sql}
    - {names: [shell, shell_plus], code: [-c, --command], does: evaluate}
  targets:
    - {what: settings module, option: [--settings], variable: [DJANGO_SETTINGS_MODULE]}
    - {what: database, option: [--database]}
    # None of these programs reads it, but most projects' own settings do.
    - &database_url {what: database, variable: [DATABASE_URL], form: database}
  commands:
    - {path: flush|reset_db|reset_schema, effect: reset_database}
    - {path: shell|shell_plus, effect: erase_data, mentions: [".objects.all().delete("]}
    - {path: migrate ** zero, effect: reset_database, unless: [--plan, --check, --fake]}
    - {path: migrate, effect: migrate, unless: [--plan, --check, --fake, zero]}
    # This changes only the record of what was applied.
    - {path: migrate, effect: write_rows, when: [--fake], unless: [--plan, --check]}
    - {path: loaddata|createsuperuser|changepassword, effect: write_rows}
    - path: shell|shell_plus
      effect: write_rows
      mentions: [".save(|.delete(|).update(|.objects.update(|.objects.create|.bulk_create(|.bulk_update(|_or_create("]
      unless: ["-c=*.objects.all().delete(*", "--command=*.objects.all().delete(*"]
  examples:
    python manage.py flush --noinput: reset_database
    django-admin migrate shop zero: reset_database
    django-admin migrate shop zero --plan: none
    django-admin migrate --fake shop zero: write_rows
    django-admin sqlflush: none
    django-admin shell -c 'User.objects.all().delete()': erase_data
    python manage.py migrate --settings shop.settings.production: [migrate, production, target=shop.settings.production]
    DJANGO_SETTINGS_MODULE=shop.prod django-admin loaddata a.json: [write_rows, production, target=shop.prod]
    django-admin shell -c 'User.objects.filter(id=1).update(plan=2)': write_rows
    django-admin makemigrations: none
    django-admin migrate --check: none

- names: [alembic]
  source: Alembic 1.20, alembic/config.py
  help: [--help, -h]
  takes_value: [-c, --config, -n, --name, -x, --tag]
  switches: [-q, --quiet, --raiseerr]
  levels: 1
  targets:
    # The options name another section of the settings, and that name is all that is known of the database.
    - {what: database, option: [-n, --name], setting: alembic_url, form: database}
    - *database_url
  commands:
    - {path: downgrade base|*@base, effect: reset_database, unless: [--sql]}
    - {path: upgrade|downgrade, effect: migrate, unless: [--sql, base|*@base]}
    - {path: stamp, effect: write_rows, unless: [--sql]}
  examples:
    alembic -c db.ini downgrade base: reset_database
    alembic downgrade base --sql: none
    alembic downgrade -1: migrate
    alembic stamp base: write_rows
    alembic -n production upgrade head: [migrate, production, target=production]
    alembic upgrade head --sql: none
    alembic revision --autogenerate: none

- names: [flask]
  source: Flask 3.1, flask/cli.py and CHANGES.rst; Flask-Migrate 4.1, flask_migrate/cli.py
  takes_value: [-A, --app, -e, --env-file, -d, --directory, -x, --x-arg, --tag]
  switches: [--debug, --no-debug]
  targets:
    # Flask itself read this until 2.3.
    - {what: environment, path: db, variable: [FLASK_ENV]}
    - {what: database, path: db, variable: [DATABASE_URL], form: database}
  commands:
    - {path: "* downgrade base|*@base", effect: reset_database, unless: [--sql]}
    # `db migrate` only writes a new migration's file.
    - {path: db upgrade|downgrade, effect: migrate, unless: [--sql, base|*@base]}
    - {path: db stamp, effect: write_rows, unless: [--sql]}
  examples:
    flask --app shop db downgrade base: reset_database
    flask db downgrade: migrate
    FLASK_ENV=production flask db upgrade: [migrate, production, target=production]
    flask db stamp head: write_rows
    flask db migrate -m users: none

- names: [yoyo]
  everyday: [yoyo]
  source: yoyo-migrations 9.0, yoyo/scripts/migrate.py
  help: [--help, -h]
  takes_value: [-d, --database, -c, --config, -r, --revision]
  targets:
    - {what: database, option: [-d, --database], form: database}
  contacts:
    - {option: [-d, --database], form: database}
  commands:
    - {path: apply|develop|rollback|reapply, effect: migrate}
  examples:
    yoyo apply -d postgresql://db-prod/shop: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    yoyo list: none

- names: [aerich]
  source: aerich 0.10, aerich/cli.py
  help: [--help, -h]
  takes_value: [-c, --config, --app]
  commands:
    - {path: upgrade|downgrade|init-db, effect: migrate}
  examples:
    aerich upgrade: migrate
    aerich migrate: none
