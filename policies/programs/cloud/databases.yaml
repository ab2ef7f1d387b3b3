- names: [supabase]
  source: supabase/cli, apps/cli-go/cmd
  takes_value: &values [--workdir, --profile, --network-id, -o, --output, --dns-resolver, --project-ref, --db-url]
  switches: &switches [--yes, --debug, --experimental, --create-ticket, --linked, --local]
  help: &help [--help, -h]
  levels: 2
  subcommands:
    - names: [db]
      takes_value: *values
      switches: *switches
      help: *help
      levels: 1
      subcommands: [{names: [query], takes_value: *values, switches: *switches, help: *help, code: operands, does: sql}]
  targets:
    - {what: project, option: [--project-ref]}
    - {what: database, option: [--db-url], form: database}
  contacts: [{option: [--db-url], form: database}]
  commands:
    - {path: "** delete", effect: destroy_infrastructure, except: [help, "* new|deploy|serve|download", db diff]}
    - {path: storage rm, when: [-r, --recursive], effect: destroy_infrastructure}
    - {path: functions deploy, when: [--prune], effect: destroy_infrastructure}
    - {path: db reset, effect: reset_database}
    - {path: migration|migrations down, effect: reset_database}
    - {path: stop, when: [--no-backup, --backup=false], effect: remove_volumes}
    - {path: db|config push, effect: deploy, unless: [--dry-run, --local]}
    - {path: functions|secrets|projects|branches deploy|set|unset|create|update, effect: deploy}
    - {path: projects api-keys, prints: secret}
    - {path: db push, effect: migrate, unless: [--dry-run]}
    - {path: migration|migrations up, effect: migrate}
  examples:
    supabase projects delete ref: destroy_infrastructure
    supabase storage rm -r ss:///files: destroy_infrastructure
    supabase functions deploy --prune: [deploy, destroy_infrastructure]
    supabase --workdir api db reset --linked: reset_database
    supabase migration down --last 2: reset_database
    supabase migration new delete: none
    supabase stop --no-backup: remove_volumes
    supabase stop: none
    supabase db push: [deploy, migrate]
    supabase db push --dry-run: none
    supabase db query 'DROP TABLE a': drop_table
    supabase projects api-keys: secret
    supabase migration up: migrate
    supabase db push --db-url postgres://db.prod.example.com/shop: [deploy, migrate, production, domain=db.prod.example.com]

- names: [turso]
  source: tursodatabase/turso-cli, internal/cmd
  takes_value: &config [-c, --config-path]
  help: *help
  levels: 2
  subcommands:
    - names: [db]
      takes_value: *config
      help: *help
      levels: 1
      subcommands: [{names: [shell], takes_value: *config, help: *help, code: operands, does: sql}]
  targets:
    - {what: database, path: db shell|destroy, operands: first, form: database}
  commands:
    - {path: db|group|org destroy, effect: destroy_infrastructure}
    - {path: db|group create, effect: deploy}
    - {path: db|group tokens create, prints: secret}
    - {path: auth ** token|mint, prints: secret}
  examples:
    turso db destroy shop --yes: destroy_infrastructure
    turso db create shop: deploy
    turso db shell shop 'DROP TABLE a': drop_table
    turso db tokens create shop: secret
    turso auth token: secret
    turso db list: none
    turso db shell shop-prod 'SELECT 1': [production, target=shop-prod]
    turso db shell shop-prod 'UPDATE a SET b = 1 WHERE id = 2': [write_rows, production, target=shop-prod]

- names: [neonctl, neon]
  everyday: [neon]
  source: neondatabase/neonctl, src/index.ts and src/commands
  takes_value: [-o, --output, --api-host, --config-dir]
  help: [--help, -h]
  levels: 1
  commands:
    - {path: "** delete", effect: destroy_infrastructure}
    - {path: branches|branch reset|restore, effect: reset_database}
    - {path: "* create|update", effect: deploy}
    - {path: connection-string|cs, prints: secret}
  examples:
    neon projects delete p: destroy_infrastructure
    neonctl branches reset dev --parent: reset_database
    neonctl branches create: deploy
    neonctl cs main: secret
    neonctl branches list: none

- names: [pscale]
  source: planetscale/cli, internal/cmd
  takes_value: [--org, --config, --api-url, --api-token, -f, --format, --service-token, --service-token-id]
  switches: [--debug, --no-color]
  help: [--help, -h]
  sql: [--query]
  levels: 1
  targets:
    - {what: database, path: sql, operands: operands}
    - {what: database, path: deploy-request deploy, operands: first}
  commands:
    - {path: "* ** delete|rm", effect: destroy_infrastructure, except: help}
    - {path: "* create|deploy|promote", effect: deploy, except: help}
    - {path: password create, prints: secret}
  examples:
    pscale --org acme db rm shop: destroy_infrastructure
    pscale deploy-request deploy shop 1: deploy
    pscale sql shop main --query 'DROP TABLE a': drop_table
    pscale password create shop main ci: [deploy, secret]
    pscale branch list shop: none
    pscale deploy-request deploy shop-prod 1: [deploy, production, target=shop-prod]

- names: [convex]
  everyday: [convex]
  source: get-convex/convex-js, src/cli
  takes_value: [--deployment, --deployment-name, --preview-name, --preview-create]
  help: [--help, -h]
  targets:
    - {what: deployment, option: [--deployment, --deployment-name, --preview-name, --preview-create]}
  # `deploy` goes to the production deployment, unless its key is one for previews.
  production: [--prod, deploy]
  not_production: [--preview-name, --preview-create]
  commands:
    - {path: import, when: [--replace, --replace-all], effect: erase_data}
    - {path: deploy, effect: deploy, unless: [--dry-run]}
    - {path: env list, prints: secret, unless: [--names-only]}
    - {path: env get *KEY*|*SECRET*|*TOKEN*|*PASSWORD*, prints: secret}
    - {path: import, unless: [--replace, --replace-all], effect: write_rows}
    - {path: env set|remove|rm|unset, effect: deploy}
  examples:
    convex import --prod --replace-all backup.zip: [erase_data, production]
    convex import --table users users.jsonl: write_rows
    convex deploy: [deploy, production]
    convex env list: secret
    convex env get API_KEY: secret
    convex env set A 1 --prod: [deploy, production]
    convex deploy --preview-create pr-7: [deploy, target=pr-7]
    convex deploy --preview-name pr-7: [deploy, target=pr-7]

# MongoDB's cloud client and Ariga's schema tool share this name, and no subcommand.
- names: [atlas]
  everyday: [atlas]
  source: mongodb/mongodb-atlas-cli, docs/command; ariga/atlas, cmd/atlas/internal/cmdapi
  takes_value: [-P, --profile, -u, --url, --env, -c, --config]
  switches: [-D, --debug]
  help: [--help, -h]
  targets:
    - {what: profile, option: [-P, --profile]}
    - {what: environment, option: [--env]}
    - {what: database, option: [-u, --url], form: database}
    - {what: cluster, path: cluster|clusters update|pause|start|upgrade|delete, operands: first}
  contacts: [{option: [-u, --url], form: database}]
  commands:
    - {path: "* ** delete|rm", effect: destroy_infrastructure, except: help|config|migrate}
    - {path: backup|backups restore|restores start automated|pointInTime, effect: erase_data}
    - {path: cluster|clusters create|update|pause|start|upgrade, effect: deploy}
    - {path: schema clean, effect: reset_database, unless: [--dry-run]}
    - {path: schema apply, when: [--auto-approve], effect: skip_review}
    - {path: migrate apply|down, effect: migrate, unless: [--dry-run]}
    - {path: schema apply, effect: migrate, unless: [--dry-run]}
  examples:
    atlas -P prod clusters delete shop --force: [destroy_infrastructure, production]
    atlas config delete old: none
    atlas backups restores start automated --clusterName shop: erase_data
    atlas clusters pause shop: deploy
    atlas schema clean --env prod: [reset_database, production]
    atlas schema apply --env prod --auto-approve: [migrate, skip_review, production]
    atlas migrate apply: migrate
    atlas migrate apply --env prod --dry-run: [production, target=prod]
    atlas schema apply --url postgres://db.prod.example.com/shop: [migrate, production, domain=db.prod.example.com]

- names: [databricks]
  source: databricks/cli, cmd/root, cmd/bundle, cmd/fs and cmd/workspace
  takes_value: [-p, --profile, -t, --target, -o, --output]
  help: [--help, -h]
  targets:
    - {what: target, option: [-t, --target]}
    - {what: profile, option: [-p, --profile]}
  commands:
    - {path: bundle destroy, effect: destroy_infrastructure}
    # `clusters delete` only stops one.
    - {path: "* delete|delete-*|permanent-delete", except: [clusters delete, help], effect: destroy_infrastructure}
    - {path: fs rm, when: [-r, --recursive], effect: destroy_infrastructure}
    - {path: bundle deploy, effect: deploy}
    - {path: bundle deploy, when: [--auto-approve], effect: skip_review}
    - {path: auth|secrets token|get-secret, prints: secret}
  examples:
    databricks -t prod bundle destroy: [destroy_infrastructure, production]
    databricks schemas delete main.sales: destroy_infrastructure
    databricks clusters delete 0412: none
    databricks fs rm -r dbfs:/sales: destroy_infrastructure
    databricks bundle deploy: deploy
    databricks bundle deploy --auto-approve: [deploy, skip_review]
    databricks secrets get-secret shop db: secret
