# Clients that run the SQL that they are given, and the tools that come with them.

- names: [psql, pgcli, usql]
  source: PostgreSQL 15, psql --help; pgcli 4.7, pgcli/main.py; xo/usql, README.md; the libpq manual, Environment Variables
  takes_value: [-f, --file, -d, --dbname, -h, --host, -p, --port, -U, --username, -v, --set, --variable, -o, --output,
                -F, --field-separator, -R, --record-separator, -P, --pset, -L, --log-file, -T, --table-attr]
  code: [-c, --command]
  sql: [--init-command]
  does: sql
  targets:
    - &pg_host {what: host, option: [-h, --host], variable: [PGHOST], form: host}
    - &pg_service {what: service, variable: [PGSERVICE]}
    - &pg_database {what: database, option: [-d, --dbname], operands: first, variable: [PGDATABASE], form: database}
  contacts: &pg_contacts
    - &pg_server {option: [-h, --host], variable: [PGHOST], form: host}
    - {option: [-d, --dbname], operands: first, form: database}
  examples:
    psql -h db -Atc 'DROP TABLE a': drop_table
    psql -c 'SELECT 1': none
    psql -h db.prod.example.com shop -c 'SELECT 1': [production, target=db.prod.example.com, target=shop, domain=db.prod.example.com]
    psql postgres://app@db.example.com:5432/shop_live: [production, target=db.example.com, target=shop_live, domain=db.example.com]
    psql 'host=db dbname=shop': [target=db, target=shop, domain=db]
    PGHOST=db PGDATABASE=shop psql -U prod -f prod.sql: [target=db, target=shop, domain=db]
    PGSERVICE=prod psql: [production, target=prod]

- names: [dropdb]
  source: PostgreSQL 15, dropdb --help
  help: [--help, "-?", --version, -V]
  takes_value: [-h, --host, -p, --port, -U, --username, --maintenance-db]
  targets: [*pg_host, *pg_service, {what: database, operands: first}]
  contacts: [*pg_server]
  commands:
    - {path: "*", effect: erase_data}
  examples:
    dropdb -h db --if-exists shop: [erase_data, target=db, target=shop]
    dropdb --version: none

- names: [pg_dropcluster]
  source: postgresql-common, pg_dropcluster's usage message
  commands:
    - {path: "* *", effect: erase_data}
  examples:
    pg_dropcluster --stop 15 main: erase_data

- names: [pg_dump, pg_dumpall]
  source: PostgreSQL 15, pg_dump(1)
  takes_value: [&dump_file [-f, --file], -d, --dbname, -h, --host, -p, --port, -U, --username, -F, --format,
                -n, --schema, -N, --exclude-schema, -t, --table, -T, --exclude-table, -j, --jobs, -Z, --compress, -E, --encoding,
                --role, --exclude-table-data, --section, --lock-wait-timeout, --rows-per-insert]
  writes: [{files: {value: *dump_file}}]
  targets: [*pg_host, *pg_service, *pg_database]
  contacts: *pg_contacts
  examples:
    pg_dump -h db -p 5433 shop: [target=db, target=shop, domain=db]
    pg_dump --exclude-table-data live_events shop: target=shop

- names: [mysqldump, mariadb-dump]
  source: mariadb-dump(1) of MariaDB 10.11
  takes_value: [&result_file [-r, --result-file], -u, --user, -h, --host, -P, --port, -S, --socket, -w, --where,
                --ignore-table, --protocol, --default-character-set, --max-allowed-packet, --ssl-ca, --ssl-cert, --ssl-key]
  attached: [-p]
  writes: [{files: {value: *result_file}}]
  targets:
    - &mysql_host {what: host, option: [-h, --host], form: host}
    - &mysql_first {what: database, operands: first}
  contacts: &mysql_contacts
    - {option: [-h, --host], form: host}
  examples:
    mysqldump -h db -P 3307 shop users: [target=db, target=shop, domain=db]
    MYSQL_HOST=db-prod mysqldump --ignore-table shop.logs shop: target=shop

- names: [pg_restore]
  source: PostgreSQL 15, pg_restore --help
  takes_value: [-d, --dbname, -h, --host, -p, --port, -U, --username, -f, --file, -F, --format, -j, --jobs, -n, --schema,
                -N, -t, --table, -T, -I, -L, -P, -S, --role]
  targets: [*pg_host, *pg_service, {what: database, option: [-d, --dbname], form: database}]
  contacts: [*pg_server, {option: [-d, --dbname], form: database}]
  commands:
    # Without a database it only prints the script.
    - {effect: erase_data, when: [-c, --clean], also: [-d, --dbname]}
    - {effect: write_rows, when: [-d, --dbname], unless: [-c, --clean, -l, --list]}
  examples:
    pg_restore -cd shop a.dump: erase_data
    pg_restore -Fc -d shop a.dump: write_rows
    pg_restore --clean -f a.sql a.dump: none
    pg_restore -h db -d shop_prod a.dump: [write_rows, production, target=db, target=shop_prod]
    pg_restore -d shop prod.dump: [write_rows, target=shop]

- names: [mysql, mariadb, mycli]
  source: MariaDB 10.11, mariadb --help; mycli 2, mycli/main.py; the MySQL 5.7 manual, Environment Variables
  takes_value: &mysql_values
    [-u, --user, -h, --host, -P, --port, -D, --database, -S, --socket, --protocol, --login-path, --default-character-set,
     --connect-timeout, --max-allowed-packet, --ssl-ca, --ssl-cert, --ssl-key]
  attached: [-p]
  code: [-e, --execute, --init-command]
  dialect: mysql
  does: sql
  targets:
    # The tools that come with it do not read this variable.
    - {what: host, option: [-h, --host], variable: [MYSQL_HOST], form: host}
    - {what: database, option: [-D, --database], operands: first, form: database}
    - {what: login path, option: [--login-path]}
  contacts:
    - {option: [-h, --host], variable: [MYSQL_HOST], form: host}
  examples:
    mysql -uroot -psecret -e 'DROP DATABASE shop': destructive_sql
    mysql -h db.example.com shop_production: [production, target=db.example.com, target=shop_production, domain=db.example.com]
    MYSQL_HOST=db mysql --ssl-ca prod.pem shop: [target=db, target=shop, domain=db]
    mysql --login-path=prod -D shop: [production, target=prod, target=shop]

- names: [mysqlsh, mariadb-shell]
  source: MySQL Shell 8.0 manual, A.1 mysqlsh; MariaDB Shell, CLI Reference; mysql/mysql-shell, its option definitions
  takes_value: [*mysql_values, -f, --file, --schema, --uri]
  attached: [-p]
  code: [-e, --execute]
  dialect: mysql
  does: sql
  targets:
    - *mysql_host
    - {what: database, option: [-D, --database, --schema]}
    - {what: server, option: [--uri], operands: first, form: host}
  contacts:
    - {option: [-h, --host, --uri], operands: first, form: host}
  commands:
    - {effect: erase_data, when: [--recreate-schema]}
  examples:
    mysqlsh --sql -e 'drop table a': drop_table
    mysqlsh app@db/shop --recreate-schema -f a.sql: erase_data
    mysqlsh --uri app@db-prod:3306: [production, target=db-prod, domain=db-prod]

- names: [mysqladmin, mariadb-admin]
  source: MariaDB 10.11, mariadb-admin --help
  takes_value: [*mysql_values, -c, --count, -i, --sleep]
  attached: [-p]
  targets: [*mysql_host]
  contacts: *mysql_contacts
  commands:
    # It takes several commands, and each may be shortened.
    - {path: "** dr|dro|drop", any_case: true, effect: erase_data}
    - {path: "** shutdown", effect: change_service}
  examples:
    mysqladmin -u root -p drop shop: erase_data
    mysqladmin shutdown: change_service
    mysqladmin -h db ping: [target=db, domain=db]

- names: [mysqlimport, mariadb-import]
  source: MariaDB 10.11, mariadb-import --help
  takes_value: [*mysql_values, -c, --columns]
  attached: [-p]
  targets: [*mysql_host, *mysql_first]
  contacts: *mysql_contacts
  commands:
    - {effect: erase_data, when: [-d, --delete]}
    - {path: "* *", effect: write_rows, unless: [-d, --delete]}
  examples:
    mysqlimport --delete shop users.txt: erase_data
    mysqlimport -uadmin shop users.txt: [write_rows, target=shop]

- names: [sqlite3, sqlite, duckdb, litecli]
  source: SQLite 3.40, sqlite3 -help; duckdb/duckdb-web, docs/stable/clients/cli/arguments.md; litecli 1.17, litecli/main.py
  style: single_dash
  takes_value: [-separator, -newline, -nullvalue, -init, -f, -vfs, -mmap, -maxsize]
  code: [-cmd, --cmd, -c, -s, -e, --execute, operands]
  dialect: sqlite
  does: sql
  examples:
    sqlite3 app.db 'drop table a': drop_table
    duckdb app.db -c 'DELETE FROM a': destructive_sql

- names: [sqlite-utils]
  source: sqlite-utils 4, sqlite_utils/cli.py
  style: single_dash
  code: [-cmd, --cmd, -c, -s, -e, operands]
  dialect: sqlite
  does: sql
  commands:
    - {path: drop-table, effect: erase_data}
    - {path: insert, effect: erase_data, when: [--truncate]}
  examples:
    sqlite-utils drop-table app.db users: [erase_data, write_rows]
    sqlite-utils insert app.db users a.json --truncate: erase_data
    sqlite-utils tables app.db: none

- names: [sqlcmd]
  source: microsoft/go-sqlcmd, cmd/sqlcmd and cmd/modern/root
  takes_value: [-S, --server, -U, -P, -d, --database-name, --database, -i, -o, -v, -h, -s, -t, -H]
  code: [-Q, -q, operands]
  sql: [--query, --initial-query, --text]
  does: sql
  targets:
    - {what: server, option: [-S, --server], variable: [SQLCMDSERVER], form: host}
    - {what: database, option: [-d, --database-name, --database], variable: [SQLCMDDBNAME]}
  contacts:
    - {option: [-S, --server], variable: [SQLCMDSERVER], form: host}
  commands:
    # This removes the server's container, and its databases with it.
    - {path: delete|uninstall|drop|remove, effect: erase_data}
  examples:
    sqlcmd -S db -Q 'DROP TABLE a': drop_table
    sqlcmd query 'DROP DATABASE shop': destructive_sql
    sqlcmd delete --yes: erase_data
    sqlcmd -S sql-prod -d shop -Q 'SELECT 1': [production, target=sql-prod, target=shop, domain=sql-prod]

- names: [clickhouse, clickhouse-client]
  source: ClickHouse/ClickHouse, docs/en/interfaces/cli.md and the client's source
  takes_value: [-h, --host, --port, -u, --user, -d, --database, --queries-file, --connection]
  code: [-q, --query, operands]
  # After --multiquery, the query needs no option.
  does: sql
  targets:
    - {what: host, option: [-h, --host], variable: [CLICKHOUSE_HOST], form: host}
    - {what: database, option: [-d, --database]}
    - {what: connection, option: [--connection]}
  contacts:
    - {option: [-h, --host], variable: [CLICKHOUSE_HOST], form: host}
  examples:
    clickhouse client -nq 'DROP TABLE a': drop_table
    clickhouse-client --multiquery 'TRUNCATE TABLE a': destructive_sql
    clickhouse client -h ch-prod -d shop -q 'SELECT 1': [production, target=ch-prod, target=shop, domain=ch-prod]

- names: [snowsql]
  source: SnowSQL 1.2, snowsql --help; the Snowflake manual, Connecting through SnowSQL
  takes_value: [-a, --accountname, -u, -d, --dbname, -s, -r, -w, -h, --host, -p, -D, -o, -c, --connection, -f, --filename]
  code: [-q, --query]
  does: sql
  targets:
    - {what: connection, option: [-c, --connection]}
    - {what: account, option: [-a, --accountname], variable: [SNOWSQL_ACCOUNT]}
    - {what: database, option: [-d, --dbname], variable: [SNOWSQL_DATABASE]}
  contacts:
    - {option: [-h, --host], form: host}
  examples:
    snowsql -h shop.example.com -q 'DROP TABLE a': drop_table
    snowsql -c work -d PROD -q 'SELECT 1': [production, target=work, target=PROD]

- names: [snow]
  source: snowflake-cli 3.31, its help messages and source; snowflake-connector-python 5.4, config_manager.py
  everyday: [snow]
  help: [--help, -h]
  takes_value:
    [--config-file, -c, --connection, --environment, --account, --user, --database, --schema, --role, --warehouse, --format,
     -D, --variable, -p, --project, -f, --filename]
  code: [-q, --query]
  does: sql
  targets:
    - {what: connection, option: [-c, --connection, --environment], variable: [SNOWFLAKE_DEFAULT_CONNECTION_NAME]}
    - {what: account, option: [--account], variable: [SNOWFLAKE_ACCOUNT]}
    - {what: database, option: [--database], variable: [SNOWFLAKE_DATABASE]}
  commands:
    - {path: object|stage drop, effect: erase_data}
    # This takes every file whose path starts so.
    - {path: stage remove, effect: erase_data}
    - {path: git|streamlit|snowpark|dbt|dcm|app drop|drop-deployment|purge|teardown, effect: destroy_infrastructure}
    - {path: spcs|app * drop|stop-all, effect: destroy_infrastructure}
    - {path: app|streamlit|snowpark|dbt|dcm|notebook deploy, effect: deploy}
    - {path: connection generate-jwt|generate-workload-identity-token, prints: secret}
    - {path: spcs|auth image-registry|oidc token|read-token, prints: secret}
  examples:
    snow sql -c prod -q 'DROP TABLE a': [drop_table, production, target=prod]
    snow --config-file a.toml object drop database shop: erase_data
    snow object drop -h: none
    snow stage remove @exports 2024/: erase_data
    snow app teardown --force: destroy_infrastructure
    snow spcs compute-pool drop shop: destroy_infrastructure
    snow streamlit deploy: deploy
    snow connection generate-jwt: secret
    snow spcs image-registry token: secret
    snow object list table: none

- names: [cockroach, cockroach-sql]
  source: CockroachDB manual, cockroach sql; cockroachdb/cockroach, pkg/cli/cliflags/flags.go
  takes_value: [-f, --file, -u, -d, --database, --host, --url]
  code: [-e, --execute]
  does: sql
  targets:
    - {what: host, option: [--host], variable: [COCKROACH_HOST], form: host}
    - {what: database, option: [-d, --database], variable: [COCKROACH_DATABASE]}
    - {what: database, option: [--url], variable: [COCKROACH_URL], form: database}
  contacts:
    - {option: [--host, --url], variable: [COCKROACH_URL, COCKROACH_HOST], form: host}
  examples:
    cockroach sql --insecure -e 'DROP DATABASE shop': destructive_sql
    cockroach sql --url postgres://root@crdb-prod:26257/shop: [production, target=crdb-prod, target=shop, domain=crdb-prod]

- names: [cqlsh]
  source: cqlsh 6.2, cqlshlib
  takes_value:
    [-f, --file, -u, --username, -p, --password, -k, --keyspace, --cqlshrc, --credentials, --encoding, --cqlversion,
     --protocol-version, --connect-timeout, --request-timeout]
  code: [-e, --execute]
  does: sql
  targets:
    - {what: host, operands: first, variable: [CQLSH_HOST], form: host}
    - {what: keyspace, option: [-k, --keyspace]}
  contacts:
    - {operands: first, variable: [CQLSH_HOST], form: host}
  examples:
    cqlsh -k shop -e 'DROP TABLE a': drop_table
    cqlsh -u app -p secret cass-prod 9042 -k shop: [production, target=cass-prod, target=shop, domain=cass-prod]

- names: [trino, presto]
  source: trinodb/trino, client/trino-cli ClientOptions.java
  takes_value: [-f, --file, --server, --catalog, --schema]
  code: [-e, --execute]
  does: sql
  targets:
    - {what: server, option: [--server], form: host}
    - {what: catalog, option: [--catalog]}
    - {what: schema, option: [--schema]}
  contacts:
    - {option: [--server], form: host}
  examples:
    trino --server https://trino:8443 --catalog prod: [production, target=trino, target=prod, domain=trino]

- names: [hive, spark-sql, beeline]
  source: Apache Hive, hive --help; apache/hive, beeline/src/main/resources/BeeLine.properties and OptionsProcessor.java
  takes_value: [-f, -u, --database]
  code: [-e, --execute]
  does: sql
  targets:
    - {what: database, option: [-u, --database], form: database}
  contacts:
    - {option: [-u], form: database}
  examples:
    hive -e 'DROP TABLE a': drop_table
    beeline -u jdbc:hive2://hive-prod:10000/shop: [production, target=hive-prod, target=shop, domain=hive-prod]

# It has no targets: no `form` tells `user/password` from `host/service` in a logon without `@`.
- names: [sqlplus]
  source: SQL*Plus, sqlplus -H
  style: any_case
  code: operands
  dialect: sqlplus
  does: sql
  examples:
    echo 'DROP USER shop CASCADE;' | sqlplus / as sysdba: destructive_sql
    echo 'DROP USER shop;' | sqlplus / as sysdba: write_rows
    echo 'DROP TABLESPACE shop INCLUDING CONTENTS;' | sqlplus -S /nolog: destructive_sql
    printf 'set echo on\ntruncate table a;' | sqlplus -S shop@db: destructive_sql
    printf 'prompt drop table a\nupdate a\nset b = 1\nwhere id = 2;' | sqlplus -S shop@db: write_rows
