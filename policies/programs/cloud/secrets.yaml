- names: [vault, bao]
  everyday: [vault, bao]
  source: the built-in help of Vault 2.0; openbao/openbao, command, api/client.go and api/env.go
  style: single_dash
  takes_value: [-address, -namespace, -ns, -ca-cert, -field, -format, -mount, -version]
  help: [-help, --help, -h]
  dry_run: [-output-curl-string, -output-policy]
  targets:
    - {what: server, option: [-address], variable: [VAULT_ADDR, BAO_ADDR], form: host}
    - {what: namespace, option: [-namespace, -ns], variable: [VAULT_NAMESPACE, BAO_NAMESPACE]}
    - {what: secret, path: kv put|patch|rollback, operands: first}
  contacts: [{option: [-address], variable: [VAULT_ADDR, BAO_ADDR], form: host}]
  commands:
    - {path: delete, effect: destroy_infrastructure}
    - {path: kv|namespace|policy ** delete|destroy, except: kv get|put|list|patch, effect: destroy_infrastructure}
    # Disabling an engine deletes all that it holds.
    - {path: secrets|auth disable, effect: destroy_infrastructure}
    - {path: kv put|patch|rollback, effect: deploy}
    - {path: kv get, prints: secret}
    - {path: read|unwrap, prints: secret, except: read sys/*}
    - {path: print|token token|create, prints: secret}
  examples:
    vault delete secret/db: destroy_infrastructure
    vault kv metadata delete secret/db: destroy_infrastructure
    vault kv destroy -versions=1 secret/db: destroy_infrastructure
    bao secrets disable kv: destroy_infrastructure
    vault kv put secret/db a=1: deploy
    vault kv get -field=password secret/db: secret
    vault read database/creds/app: secret
    vault read sys/health: none
    vault print token: secret
    vault kv list secret: none
    vault kv put secret/prod/db a=1: [deploy, production, target=secret/prod/db]

- names: [op]
  everyday: [op]
  source: the 1Password CLI 2 reference and its built-in help
  takes_value: &account [--account, --session, --config, --encoding, --vault, --format, --fields]
  switches: [--cache, --debug, --iso-timestamps]
  help: [--help, -h]
  levels: 1
  subcommands:
    - {names: [run], takes_value: [*account, --env-file], own_operands: 0, does: command}
    - {names: [plugin], takes_value: *account, does: unknown}
  commands:
    - {path: vault|item|document|user|group delete|remove|rm, unless: [--archive], effect: destroy_infrastructure}
    - {path: connect server|token delete|remove|rm, effect: destroy_infrastructure}
    - {path: read|inject, prints: secret, unless: &to_file [-o, --out-file]}
    - {path: document get, prints: secret, unless: *to_file}
    - {path: item get, when: [--reveal, --otp, --fields, --format=json], prints: secret}
    - {path: item create|edit, when: --reveal, prints: secret}
    - {path: service-account|events-api|environment create|read, prints: secret}
    - {path: connect token create, prints: secret}
    - {path: signin, when: --raw, prints: secret}
  examples:
    op vault delete prod: destroy_infrastructure
    op --account shop item rm db: destroy_infrastructure
    op connect server delete ci: destroy_infrastructure
    op item delete db --archive: none
    op read op://prod/db/password: secret
    op inject -i config.tpl -o config.yml: none
    op document get key: secret
    op item get db --reveal: secret
    op item edit db --generate-password --reveal: secret
    op service-account create ci: secret
    op connect token create ci --server ci: secret
    op signin --raw: secret
    op item list: none
    op run --env-file .env -- terraform destroy: destroy_infrastructure
    op plugin run -- terraform destroy: destroy_infrastructure

- names: [doppler]
  source: DopplerHQ/cli, pkg/cmd
  takes_value: &scope [-t, --token, -p, --project, -c, --config, --scope, --config-dir, --api-host, --timeout, --attempts]
  switches: [--json, --debug, --silent, --no-check-version, --no-read-env, --raw, --only-names]
  help: [--help, -h]
  levels: 1
  subcommands:
    - names: [run]
      takes_value: [*scope, --name-transformer, --fallback, --passphrase, --mount, --format, --mount-format,
        --mount-template, --only-secrets]
      code: [--command]
      own_operands: 0
      does: command
  targets:
    - {what: config, path: secrets, option: [-c, --config]}
  commands:
    - {path: projects|configs|environments|secrets delete, effect: destroy_infrastructure}
    - {path: secrets set|upload, effect: deploy}
    - {path: secrets $, prints: secret, unless: [--only-names]}
    - {path: secrets get|substitute, prints: secret}
    - {path: secrets download, when: [--no-file], prints: secret}
    - {path: configure get token, prints: secret}
  examples:
    doppler projects delete shop: destroy_infrastructure
    doppler secrets set A=1: deploy
    doppler secrets -p shop: secret
    doppler secrets --only-names: none
    doppler secrets get KEY --plain: secret
    doppler secrets download --no-file: secret
    doppler configure get token: secret
    doppler run -p shop -- terraform destroy: destroy_infrastructure
    doppler run --command 'terraform destroy': destroy_infrastructure
    doppler secrets set A=1 -c prd: [deploy, production, target=prd]

- names: [infisical]
  source: Infisical/cli, packages/cmd
  takes_value: &project [-l, --log-level, --domain, --token, --projectId, -e, --env, --path, -t, --tags]
  switches: [--silent, --telemetry]
  help: [--help, -h]
  levels: 1
  subcommands:
    - names: [run]
      takes_value: [*project, --watch-interval, --project-config-dir]
      code: [-c, --command]
      own_operands: 0
      does: command
  targets:
    - {what: environment, path: secrets, option: [--env]}
  commands:
    - {path: secrets delete, effect: destroy_infrastructure}
    - {path: secrets set, effect: deploy}
    - {path: secrets $, prints: secret}
    - {path: secrets get, prints: secret}
    - {path: export, prints: secret, unless: [-o, --output-file]}
  examples:
    infisical secrets delete KEY: destroy_infrastructure
    infisical secrets set A=1: deploy
    infisical secrets --env prod: [secret, production]
    infisical secrets get KEY: secret
    infisical export: secret
    infisical run --env prod -- terraform destroy: destroy_infrastructure

- names: [sops]
  source: getsops/sops, cmd/sops/main.go
  takes_value: [--config, --extract, --input-type, --output-type, --output, --keyservice]
  switches: [-d, --decrypt, -e, --encrypt, -i, --in-place, --verbose]
  help: [--help, -h]
  levels: 1
  subcommands:
    - {names: [exec-env, exec-file], takes_value: [--user, --filename], own_operands: 1, does: joined}
  commands:
    - {path: decrypt, prints: secret, unless: &elsewhere [-i, --in-place, --output]}
    - {when: [-d, --decrypt], prints: secret, unless: *elsewhere}
  examples:
    sops decrypt prod.yaml: secret
    sops -d prod.yaml: secret
    sops -d -i prod.yaml: none
    sops -e prod.yaml: none
    sops exec-env prod.yaml 'terraform destroy': destroy_infrastructure

- names: [pass]
  everyday: [pass]
  source: zx2c4/password-store, src/password-store.sh
  commands:
    - {path: delete|rm|remove, effect: destroy_infrastructure}
    - {path: show|grep|generate *, prints: secret, unless: &clipboard [-c, --clip]}
    # A word that is no subcommand names an entry.
    - path: "* $"
      except: init|help|version|show|ls|list|find|search|grep|insert|add|edit|generate|delete|rm|remove|git
      unless: *clipboard
      prints: secret
  examples:
    pass rm -r work: destroy_infrastructure
    pass show work/db: secret
    pass work/db: secret
    pass -c work/db: none
    pass ls: none

- names: [bw, "@bitwarden/cli"]
  everyday: [bw]
  source: "@bitwarden/cli 2026.6.0, build/bw.js"
  takes_value: [--session]
  switches: [--pretty, --raw, --response, --cleanexit, --quiet, --nointeraction]
  help: [--help, -h]
  commands:
    - {path: delete, when: [-p, --permanent], effect: destroy_infrastructure}
    - {path: get|list item|items|password|totp|notes, prints: secret}
    - {path: unlock, prints: secret, unless: [--check]}
    - {path: export, when: [--raw], prints: secret}
  examples:
    bw delete item 1 --permanent: destroy_infrastructure
    bw delete item 1: none
    bw get password db: secret
    bw unlock --raw: secret
    bw export --raw: secret
    bw list folders: none
