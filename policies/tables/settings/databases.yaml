# Where frameworks and migration tools find their database and their environment. An entry names a `.env` file only if the
# program itself loads it.

dotenv_database_url:
  what: DATABASE_URL
  files: [.env]
  format: ini
  key: [DATABASE_URL]
env_file_database_url:
  what: DATABASE_URL
  files: ["{--env-file}", .env]
  format: ini
  key: [DATABASE_URL]

# Laravel loads `.env` where the environment has no file of its own.
laravel_environment:
  what: APP_ENV
  files: &laravel [".env.{--env}:.env", ".env.{$APP_ENV}:.env", .env]
  format: ini
  key: [APP_ENV]
laravel_database_host:
  what: DB_HOST
  files: *laravel
  format: ini
  key: [DB_HOST]
laravel_database:
  what: DB_DATABASE
  files: *laravel
  format: ini
  key: [DB_DATABASE]

symfony_environment:
  what: APP_ENV
  files: [".env.local:.env"]
  format: ini
  key: [APP_ENV]
symfony_database_url:
  what: DATABASE_URL
  files: [".env.{symfony_environment}.local:.env.{symfony_environment}:.env.local:.env", ".env.local:.env"]
  format: ini
  key: [DATABASE_URL]

alembic_url:
  what: sqlalchemy.url
  files: ["{--config}", "{-c}", "{$ALEMBIC_CONFIG}", alembic.ini]
  format: ini
  key: [alembic, sqlalchemy.url]
flyway_url:
  what: flyway.url
  files: ["{-configFiles}", "{$FLYWAY_CONFIG_FILES}", flyway.conf]
  format: ini
  key: [flyway.url]

# The key has two names, and `=` or `:` follows it. The latter is read only if the whole file is also YAML.
liquibase_url:
  what: the url
  files: &liquibase ["{--defaults-file}", "{--defaultsFile}", "{$LIQUIBASE_DEFAULTS_FILE}", liquibase.properties]
  format: ini
  key: [url]
liquibase_command_url:
  what: the url
  files: *liquibase
  format: ini
  key: [liquibase.command.url]
liquibase_colon_url:
  what: the url
  files: *liquibase
  format: yaml
  key: [url]
liquibase_colon_command_url:
  what: the url
  files: *liquibase
  format: yaml
  key: [liquibase.command.url]

goose_dbstring:
  what: GOOSE_DBSTRING
  files: ["{-env}", .env]
  format: ini
  key: [GOOSE_DBSTRING]
