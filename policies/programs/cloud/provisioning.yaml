- names: [pulumi]
  source: pulumi/pulumi, pkg/cmd/pulumi
  directory: [-C, --cwd]
  takes_value: [-s, --stack, --color, -v, --verbose, --tracing, --profiling]
  switches: [-e, --emoji, -Q, --fully-qualify-stack-names, --non-interactive, --logtostderr, --logflow, -y, --yes, -f,
    --skip-preview]
  help: [--help, -h]
  levels: 2
  commands:
    - {path: destroy|down|dn, unless: [--preview-only], effect: destroy_infrastructure}
    - {path: stack|state remove|rm|delete, effect: destroy_infrastructure}
    - {path: up|update, effect: deploy}
    - path: up|update
      when: [-y, --yes, -f, --skip-preview, $PULUMI_SKIP_CONFIRMATIONS=true|1]
      unless: [--plan]
      effect: skip_review
    - {path: config|stack|preview|up, when: [--show-secrets], prints: secret}
  examples:
    pulumi -C infra dn -y: destroy_infrastructure
    pulumi destroy --preview-only: none
    pulumi stack rm prod: destroy_infrastructure
    pulumi state delete urn: destroy_infrastructure
    pulumi stack tag rm owner: none
    pulumi up: deploy
    pulumi up --yes --skip-preview: [deploy, skip_review]
    pulumi up -y: [deploy, skip_review]
    pulumi stack output --show-secrets: secret

- names: [serverless, sls]
  source: serverless/serverless, docs/sf/providers/aws/cli-reference
  takes_value: [-s, --stage, -r, --region, --aws-profile, --profile, -c, --config, -a, --app]
  switches: [--verbose]
  help: [--help, -h]
  levels: 1
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: deploy|rollback, effect: deploy, except: deploy list}
  examples:
    sls --stage prod remove: destroy_infrastructure
    serverless deploy: deploy
    serverless deploy list: none

- names: [sst]
  source: sst/sst, cmd/sst
  takes_value: [--stage, --profile, --region, --target]
  switches: [--verbose, --print-logs]
  help: [--help, -h]
  levels: 1
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: deploy, effect: deploy}
    - {path: secret list, prints: secret}
  examples:
    sst --stage prod remove: destroy_infrastructure
    sst deploy: deploy
    sst secret list: secret
    sst secret remove KEY: none

- names: [kamal]
  source: basecamp/kamal, lib/kamal/cli
  # `-h` names hosts.
  takes_value: &kamal [-h, --hosts, -r, --roles, -c, --config-file, -d, --destination, --version]
  switches: [-v, --verbose, -q, --quiet, -p, --primary, -H, --skip-hooks, -i, --interactive, --reuse]
  levels: 1
  subcommands:
    - names: [app, server]
      takes_value: *kamal
      levels: 1
      subcommands: [{names: [exec], takes_value: *kamal, own_operands: 0, does: ssh}]
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: app|accessory|proxy remove|remove_service_directory, effect: destroy_infrastructure}
    - {path: setup|deploy|redeploy|rollback|upgrade, effect: deploy}
    - {path: app|accessory|proxy boot|reboot|start|stop|restart|maintenance|live, effect: deploy}
    - {path: secrets print|fetch|extract, prints: secret}
  examples:
    kamal remove -y: destroy_infrastructure
    kamal accessory remove db -h web1: destroy_infrastructure
    kamal deploy -d prod: deploy
    kamal app stop: deploy
    kamal secrets print: secret
    kamal app exec -d prod 'terraform destroy': destroy_infrastructure
    kamal app logs: none

- names: [ansible-playbook]
  source: ansible-core 2.19.15, ansible/cli/playbook.py and ansible/cli/arguments/option_helpers.py
  takes_value: [&hosts [-i, --inventory, -l, --limit, -e, --extra-vars, -u, --user, -c, --connection], -t, --tags,
    --skip-tags]
  help: [--help, -h, --version]
  dry_run: [-C, --check, --syntax-check, --list-tasks, --list-tags, --list-hosts]
  commands:
    - {path: "*", effect: deploy}
  examples:
    ansible-playbook -i prod site.yml: deploy
    ansible-playbook -i prod site.yml --check: none

- names: [ansible]
  everyday: [ansible]
  source: ansible-core 2.19.15, ansible/cli/adhoc.py
  takes_value: [*hosts, -m, --module-name]
  code: [-a, --args]
  does: remote_code
  examples:
    ansible web -m shell -a 'terraform destroy': destroy_infrastructure
    ansible web -m ping: none

- names: [ansible-vault]
  source: ansible-core 2.19.15, ansible/cli/vault.py
  help: [--help, -h]
  commands:
    - {path: view, prints: secret}
  examples:
    ansible-vault view secrets.yml: secret
    ansible-vault encrypt secrets.yml: none

- names: [cap]
  everyday: [cap]
  source: capistrano/capistrano, lib/capistrano/application.rb
  help: [--help, -h, -H]
  takes_value: [-r, --roles, -z, --hosts]
  dry_run: [-n, --dry-run]
  commands: [{path: "* deploy|deploy:rollback", effect: deploy}]
  examples:
    cap production deploy: deploy
    cap -n production deploy: none
    cap sync ios: none
