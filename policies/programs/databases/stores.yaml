# Key-value, document and time-series stores, and message brokers.

- names: [redis-cli, valkey-cli]
  source: Redis 7.0, redis-cli --help; redis/redis-doc, commands; redis/redis, src/commands and src/redis-cli.c
  takes_value: [-h, -p, -s, -a, -u, -n, -r, -i, -d, -D, --host, --port, --user, --pass, --sni, --cacert, --cacertdir,
                --cert, --key, --pattern, --eval, --rdb]
  switches: [-c, -e, -x, "-2", "-3", --tls, --insecure, --raw, --no-raw, --csv, --json, --no-auth-warning, --scan, --cluster]
  targets:
    - {what: host, option: [-h, -u], form: host}
  contacts:
    - {option: [-h, -u], form: host}
  commands:
    - {path: flushall|flushdb, any_case: true, effect: erase_data}
    - {path: call * flushall|flushdb, any_case: true, effect: erase_data, when: [--cluster]}
    # With no command, it reads commands from its input.
    - {path: $, effect: erase_data, mentions: &flush [flushall, flushdb]}
    - {path: eval, any_case: true, effect: erase_data, mentions: *flush}
    # The one-character pattern that people write is `*`.
    - {path: "keys ?", any_case: true, prints: everything}
    - {prints: everything, when: [--scan], unless: ["--pattern=??*"]}
    - {path: del|unlink, any_case: true, effect: erase_data, given: everything}
    - {path: shutdown, any_case: true, effect: change_service}
    # The common commands that have the flag `write`, by the type of their key.
    - {path: del|unlink|copy|move|migrate|rename|renamenx|restore|persist|expire|expireat|pexpire|pexpireat|swapdb, any_case: true, effect: write_rows}
    - {path: "set|set[enr]*|setbit|mset*|psetex|append|incr*|decr*|getdel|getex|getset|bitop|bitfield", any_case: true, effect: write_rows}
    - {path: hset*|hmset|hdel|hincrby*|sadd|srem|smove|spop|s*store|pfadd|pfmerge|geoadd|geosearchstore, any_case: true, effect: write_rows}
    - {path: "[lr]push*|[lr]pop*|b[lr]pop*|lmpop|blmpop|lmove|blmove|linsert|lrem|lset|ltrim", any_case: true, effect: write_rows}
    - {path: zadd|zincrby|zrem*|z*store|zpop*|bzpop*|zmpop|bzmpop|xadd|xdel|xtrim|xack|xclaim|xautoclaim|xsetid|xgroup, any_case: true, effect: write_rows}
    - {path: $, effect: write_rows, mentions: ["set |setex |del |unlink |expire |incr |push |sadd |srem |zadd |zrem |xadd "]}
    - {path: eval, any_case: true, effect: write_rows, mentions: ["call(?set|call(?hset|call(?del|call(?hdel|call(?unlink|call(?expire"]}
    - {effect: write_rows, when: [--pipe]}
  examples:
    redis-cli -h cache -a secret -n 2 FlushDb async: erase_data
    redis-cli --cluster call cache:6379 FLUSHALL: erase_data
    echo FLUSHALL | redis-cli: erase_data
    redis-cli EVAL "return redis.call('flushdb')" 0: erase_data
    redis-cli keys '*': everything
    redis-cli --scan: everything
    redis-cli del $(redis-cli keys '*'): [erase_data, write_rows]
    redis-cli del $(redis-cli --scan --pattern 'session:*'): write_rows
    redis-cli shutdown nosave: change_service
    redis-cli --raw command docs flushall: none
    redis-cli -h cache-prod SET flag 1: [write_rows, production, target=cache-prod, domain=cache-prod]
    redis-cli -u redis://app@cache-prod:6379/0 GET flag: [production, target=cache-prod, domain=cache-prod]
    redis-cli hset user:1 plan 2: write_rows
    redis-cli LPUSH jobs a: write_rows
    redis-cli zremrangebyscore ranks 0 9: write_rows
    echo 'SET flag 1' | redis-cli: write_rows
    redis-cli eval "redis.call('del', KEYS[1])" 1 a: write_rows
    redis-cli --pipe: write_rows
    redis-cli lrange jobs 0 9: none
    redis-cli get set: none

- names: [mongosh, mongo]
  source: mongodb-js/mongosh, packages/arg-parser and packages/shell-api
  takes_value: [-h, --host, --port, -u, --username, -p, --password, --authenticationDatabase, -f, --file, --eval,
                --authenticationMechanism, --apiVersion, --tlsCAFile, --tlsCertificateKeyFile, --tlsCertificateKeyFilePassword,
                --awsAccessKeyId, --awsSecretAccessKey, --awsSessionToken, --awsIamSessionToken]
  targets:
    - {what: host, option: [--host], form: host}
    - {what: database, operands: first, form: database}
  contacts:
    - {option: [--host], form: host}
    - {operands: first, form: database}
  commands:
    - effect: erase_data
      mentions: [".dropDatabase(", "dropDatabase:", ".drop(", ".deleteMany({}", ".deleteMany({?}", ".deleteMany(?{}", ".remove({})"]
    - effect: write_rows
      mentions:
        - .insertOne(|.insertMany(|.insert(|.bulkWrite(|.updateOne(|.updateMany(|.update(|.replaceOne(
        - .deleteOne(|.deleteMany(|.remove(|.findOneAnd|.findAndModify(|.renameCollection(
      unless: ["--eval=*.deleteMany({}*|*.deleteMany({?}*|*.deleteMany(?{}*|*.remove({})*"]
  examples:
    mongosh shop --eval 'db.dropDatabase()': erase_data
    mongosh shop --eval 'db.users.deleteMany({ })': erase_data
    echo 'db.users.drop()' | mongosh shop: erase_data
    mongosh shop --eval 'db.users.deleteMany({id:1})': write_rows
    mongosh shop --eval 'db.users.dropIndex("a")': none
    mongosh mongodb+srv://prod.example.com/shop --eval 'db.a.insertOne({})': [write_rows, production, target=prod.example.com, target=shop]
    mongosh --apiVersion 1 --tlsCAFile prod.pem shop: target=shop
    mongosh --host db-prod shop --eval 'db.a.find()': [production, target=db-prod, target=shop, domain=db-prod]

- names: [cypher-shell]
  source: the Neo4j operations manual, Cypher Shell
  takes_value:
    [-a, --address, --uri, -u, --username, --impersonate, -p, --password, --encryption, -d, --database, --access-mode, -P,
     --param, -f, --file, --format, --sample-rows, --wrap, --history, --idle-timeout, --error-format]
  dry_run: [-h, --help, --access-mode=read]
  code: operands
  dialect: cypher
  does: sql
  targets:
    - {what: host, option: [-a, --address, --uri], variable: [NEO4J_ADDRESS, NEO4J_URI], form: host}
    - {what: database, option: [-d, --database], variable: [NEO4J_DATABASE]}
  contacts:
    - {option: [-a, --address, --uri], variable: [NEO4J_ADDRESS, NEO4J_URI], form: host}
  examples:
    cypher-shell -d shop 'MATCH (node) DETACH DELETE node': erase_data
    cypher-shell 'match (a:User)-->(b) delete a, b': erase_data
    cypher-shell 'MATCH (n) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS': erase_data
    echo 'DROP DATABASE shop' | cypher-shell: erase_data
    cypher-shell 'CREATE OR REPLACE DATABASE shop': erase_data
    cypher-shell 'MATCH (n) WHERE n.id = 1 DETACH DELETE n': none
    "cypher-shell 'MATCH (n:User {id: 1}) DETACH DELETE n'": none
    cypher-shell 'MATCH (n) RETURN n.delete, "drop database" // DELETE n': none
    cypher-shell 'EXPLAIN MATCH (n) DETACH DELETE n': none
    cypher-shell -a neo4j://graph-prod:7687 -d shop: [production, target=graph-prod, target=shop, domain=graph-prod]

- names: [mongorestore]
  source: mongodb/mongo-tools, mongorestore/options.go; common/options/options.go
  takes_value: &mongo_tool_values
    [-h, --host, --port, -u, --username, -p, --password, --authenticationDatabase, -d, --db, -c, --collection, --uri]
  dry_run: [--dryRun]
  targets: &mongo_tool_targets
    - {what: host, option: [-h, --host], form: host}
    - {what: database, option: [-d, --db, --uri], form: database}
    # Any other operand is a file.
    - {what: host, operands: operands, form: remote}
  contacts: &mongo_tool_contacts
    - {option: [-h, --host, --uri], form: host}
    - {operands: operands, form: remote}
  commands:
    - {effect: erase_data, when: [--drop]}
    - {effect: write_rows, unless: [--drop, --version]}
  examples:
    mongorestore --drop dump: erase_data
    mongorestore --drop --dryRun dump: none
    mongorestore dump: write_rows
    mongorestore --password prod:1 -d shop dump: [write_rows, target=shop]
    mongorestore --uri mongodb://db-prod/shop dump: [write_rows, production, target=db-prod, target=shop, domain=db-prod]
    mongorestore mongodb://db:27017 dump/prod: [write_rows, target=db, domain=db]

- names: [mongoimport]
  source: mongodb/mongo-tools, mongoimport/options.go
  takes_value: [*mongo_tool_values, --mode]
  targets: *mongo_tool_targets
  contacts: *mongo_tool_contacts
  commands:
    - {effect: erase_data, when: [--drop, --mode=delete]}
    - {effect: write_rows, unless: [--drop, --mode=delete, --version]}
  examples:
    mongoimport --drop users.json: erase_data
    mongoimport users.json: write_rows

- names: [etcdctl]
  source: etcd 3.4, etcdctl --help; etcd-io/etcd, etcdctl/ctlv3
  help: [--help, -h]
  takes_value: [--endpoints, --cacert, --cert, --key, --user, --password, -w, --write-out, -d, --dial-timeout, --command-timeout]
  switches: [--debug, --hex, --insecure-skip-tls-verify, --prev-kv]
  targets:
    - {what: endpoint, option: [--endpoints], variable: [ETCDCTL_ENDPOINTS], form: host}
  contacts:
    - {option: [--endpoints], variable: [ETCDCTL_ENDPOINTS], form: host}
  commands:
    - {path: del, effect: erase_data, when: [--prefix, --from-key]}
    # A second key makes it a range.
    - {path: del * *, effect: erase_data}
    - {path: member remove, effect: destroy_infrastructure}
    - {path: put, effect: write_rows}
    - {path: del * $, effect: write_rows, unless: [--prefix, --from-key]}
  examples:
    etcdctl --endpoints db:2379 del --prefix /: erase_data
    etcdctl del a z: erase_data
    etcdctl member remove 8e9e: destroy_infrastructure
    etcdctl del /locks/a: write_rows
    etcdctl get --prefix /: none
    etcdctl --endpoints etcd-prod:2379 put a 1: [write_rows, production, target=etcd-prod, domain=etcd-prod]

- names: [influx]
  source: influxdata/influx-cli, cmd/influx; the built-in help of influx 1.8
  style: single_dash
  help: [--help, -help, -h]
  # Version 1 has no subcommands, and takes each of its options with one dash or two.
  takes_value:
    [-host, --host, -port, --port, -socket, --socket, -database, --database, -username, --username, -password, --password,
     -type, --type, -format, --format, -precision, --precision, -consistency, --consistency, -pps, -path]
  code: [-execute, --execute]
  dialect: influxql
  does: sql
  subcommands:
    - {names: v1, dialect: influxql, does: sql}
    - {names: "*", takes_value: [--host, -t, --token, -c, --active-config, --configs-path, -o, --org]}
  targets:
    - {what: host, option: [-host, --host], variable: [INFLUX_HOST], form: host}
    - {what: database, option: [-database, --database]}
    - {what: configuration, option: [-c, --active-config], variable: [INFLUX_ACTIVE_CONFIG]}
  contacts:
    - {option: [-host, --host], variable: [INFLUX_HOST], form: host}
  commands:
    - {path: delete, effect: erase_data}
    - {path: bucket|org delete, effect: erase_data}
    - {path: restore, effect: erase_data, when: [--full]}
    # A stack's buckets go with it.
    - {path: stacks rm|remove|uninstall, effect: erase_data}
    - {path: auth|authorization|user|task|secret|telegrafs|remote|replication|scripts delete|rm|remove, effect: destroy_infrastructure}
    - {path: auth|authorization list|ls|find|create|active|inactive, prints: secret}
    - {path: config, when: --json, prints: secret}
    - {path: write, except: [write dryrun], effect: write_rows}
  examples:
    influx delete --bucket metrics --start 1970-01-01T00:00:00Z: erase_data
    influx bucket delete -n metrics: erase_data
    influx bucket delete -h: none
    influx restore --full backup: erase_data
    influx stacks rm --stack-id 1: erase_data
    influx task delete --id 1: destroy_infrastructure
    influx auth ls: secret
    influx config ls --json: secret
    influx bucket list: none
    influx -host db -database house -execute 'DROP MEASUREMENT heat': destructive_sql
    influx --execute='DROP RETENTION POLICY year ON house': destructive_sql
    printf 'USE house\nDELETE FROM heat' | influx -ssl: destructive_sql
    echo 'DROP SERIES FROM heat' | influx v1 shell: destructive_sql
    influx -execute 'DELETE FROM heat WHERE time < now() - 9d': write_rows
    influx -execute 'SHOW MEASUREMENTS': none
    influx write -c prod -b metrics 'heat v=1': [write_rows, production, target=prod]
    influx write dryrun -b metrics 'heat v=1': none

- names: [kafka-topics, kafka-topics.sh]
  source: apache/kafka, tools TopicCommand.java
  targets: &kafka_targets
    - {what: broker, option: [--bootstrap-server], form: host}
  contacts: &kafka_contacts
    - {option: [--bootstrap-server], form: host}
  commands:
    - {effect: erase_data, when: [--delete]}
  examples:
    kafka-topics.sh --bootstrap-server k:9092 --delete --topic orders: erase_data
    kafka-topics --bootstrap-server k:9092 --list: [target=k, domain=k]

- names: [kafka-delete-records, kafka-delete-records.sh]
  source: apache/kafka, tools DeleteRecordsCommand.java
  targets: *kafka_targets
  contacts: *kafka_contacts
  commands:
    - {effect: erase_data, when: [--offset-json-file]}
  examples:
    kafka-delete-records.sh --bootstrap-server k:9092 --offset-json-file a.json: erase_data

- names: [rabbitmqctl]
  source: rabbitmq/rabbitmq-server, rabbitmqctl(8)
  takes_value: [-n, -t]
  switches: [-q, -s, -l]
  commands:
    - {path: reset|force_reset|purge_queue|delete_queue|delete_vhost, effect: erase_data}
  examples:
    rabbitmqctl -n rabbit@a purge_queue orders: erase_data
    rabbitmqctl list_queues: none

- names: [consul]
  source: hashicorp/consul, command/kv/del/kv_delete.go
  style: single_dash
  commands: [{path: kv delete, effect: erase_data, when: [-recurse, --recurse]}]
  examples:
    consul kv delete -recurse shop/: erase_data
    consul kv delete shop/port: none

- names: [celery]
  source: celery 5.7, celery/bin
  takes_value: [-A, --app, -b, --broker, --result-backend, --loader, --config, --workdir]
  commands:
    - {path: purge, effect: erase_data}
  examples:
    celery -A shop purge -f: erase_data
    celery -A shop worker: none

- names: [temporal]
  everyday: [temporal]
  source: the built-in help of the Temporal CLI, with server 1.31
  help: [--help, -h]
  commands:
    - {path: operator namespace delete, effect: destroy_infrastructure}
  examples:
    temporal operator namespace delete -n shop: destroy_infrastructure

- names: [nats]
  everyday: [nats]
  source: nats-io/natscli, nats/main.go and cli
  takes_value: [-s, --server, --user, --password, --token, --creds, --nkey, --context, --js-domain, --timeout]
  targets:
    - {what: context, option: [--context], variable: [NATS_CONTEXT]}
    - {what: server, option: [-s, --server], variable: [NATS_URL], form: host}
  contacts:
    - {option: [-s, --server], variable: [NATS_URL], form: host}
  commands:
    - {path: stream|str|st|ms|s rm|delete|del|purge, effect: erase_data}
    # With a second operand, these delete one key or file.
    - {path: kv|object|obj del|rm * $, effect: erase_data}
  examples:
    nats --context prod stream purge ORDERS -f: [erase_data, production, target=prod]
    nats kv del sessions -f: erase_data
    nats kv del sessions one: none
    nats stream ls: none

- names: [wal-g]
  source: wal-g/wal-g, docs/README.md
  commands: [{path: delete, when: --confirm, effect: erase_data}]
  examples:
    wal-g delete everything FORCE --confirm: erase_data
    wal-g delete retain 5: none

- names: [pgbackrest]
  source: pgbackrest/pgbackrest, config.yaml and the command reference
  commands:
    - {path: stanza-delete, effect: erase_data}
    - {path: expire, unless: --dry-run, effect: erase_data}
    - {path: restore, when: [--delta, --force], effect: erase_data}
  examples:
    pgbackrest --stanza=main stanza-delete --force: erase_data
    pgbackrest --stanza=main expire: erase_data
    pgbackrest --stanza=main expire --dry-run: none
    pgbackrest --stanza=main --delta restore: erase_data
    pgbackrest --stanza=main backup: none

- names: [airflow]
  everyday: [airflow]
  source: apache/airflow, airflow/cli/cli_config.py of 2.10 and 3.4, and the reference of 1.10
  help: [--help, -h]
  subcommands:
    - {names: db, does: sql}
  commands:
    - {path: db reset, effect: reset_database}
    - {path: resetdb, effect: reset_database}
    - {path: db clean|drop-archived|downgrade, unless: [--dry-run, -s, --show-sql-only], effect: erase_data}
    - {path: db export-archived, when: --drop-archives, effect: erase_data}
    # All the history of a DAG's runs goes with it.
    - {path: dags delete, effect: erase_data}
    - {path: delete_dag, effect: erase_data}
    - {path: connections|variables|pools|users|roles delete, effect: destroy_infrastructure}
    - {path: connections get|list, prints: secret}
    - {path: connections|variables export -|/dev/stdout, prints: secret}
    - {path: config list, unless: --defaults, prints: secret}
    - {path: variables|config get|get-value, also: "*key|*conn|*password*|*secret*|*token*", any_case: true, prints: secret}
    - {path: db migrate|upgrade|init, unless: [-s, --show-sql-only], effect: migrate}
  examples:
    airflow db reset -y: reset_database
    airflow resetdb: reset_database
    airflow db clean --clean-before-timestamp 2024-01-01: erase_data
    airflow db clean --clean-before-timestamp 2024-01-01 --dry-run: none
    airflow db export-archived --output-path out --drop-archives: erase_data
    echo 'TRUNCATE dag_run' | airflow db shell: destructive_sql
    airflow dags delete shop -y: erase_data
    airflow delete_dag shop: erase_data
    airflow connections delete shop: destroy_infrastructure
    airflow connections get shop: secret
    airflow variables export -: secret
    airflow config list: secret
    airflow config get-value core fernet_key: secret
    airflow config get-value core executor: none
    airflow dags list: none
    airflow db migrate: migrate

- names: [nodetool]
  source: the manual of Apache Cassandra 5.0, Nodetool; apache/cassandra, JmxConnect.java
  style: single_dash
  takes_value: [-h, --host, -p, --port, -u, --username, -pw, --password, -pwf, --password-file]
  switches: [-pp, --print-port, --ssl]
  targets:
    - {what: host, option: [-h, --host], form: host}
  contacts:
    - {option: [-h, --host], form: host}
  commands:
    - {path: decommission|removenode|assassinate|clearsnapshot, except: removenode status, effect: destroy_infrastructure}
    # Hints are writes that another node has yet to get.
    - {path: truncatehints, effect: erase_data}
    - {path: drain|stopdaemon|disablebinary|disablegossip, effect: change_service}
  examples:
    nodetool -h db1 decommission: [destroy_infrastructure, target=db1, domain=db1]
    nodetool removenode force: destroy_infrastructure
    nodetool removenode status: none
    nodetool truncatehints: erase_data
    nodetool drain: change_service
    nodetool help decommission: none
    nodetool status: none
