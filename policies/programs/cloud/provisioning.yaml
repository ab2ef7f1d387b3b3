- names: [pulumi]
  source: pulumi/pulumi, pkg/cmd/pulumi and pkg/backend/state
  directory: [-C, --cwd]
  takes_value: [-s, --stack, --color, -v, --verbose, --tracing, --profiling, --secrets-provider, --copy-config-from]
  switches: [-e, --emoji, -Q, --fully-qualify-stack-names, --non-interactive, --logtostderr, --logflow, -y, --yes, -f,
    --skip-preview]
  help: [--help, -h]
  levels: 2
  targets:
    - {what: stack, option: [-s, --stack], variable: [PULUMI_STACK], setting: pulumi_stack}
  commands:
    - {path: destroy|down|dn, unless: [--preview-only], effect: destroy_infrastructure}
    - {path: stack|state remove|rm|delete, effect: destroy_infrastructure}
    - {path: up|update, effect: deploy}
    - path: up|update
      when: [-y, --yes, -f, --skip-preview, $PULUMI_SKIP_CONFIRMATIONS=true|1]
      unless: [--plan]
      effect: skip_review
    - {path: config|stack|preview|up, when: [--show-secrets], prints: secret}
    - {path: stack select|new|init *, unless: [--no-select], selects: pulumi_stack}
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
    pulumi up -s acme/shop/prod: [deploy, production, target=acme/shop/prod]
    pulumi stack select prod && pulumi up: [deploy, production, target=prod]
    pulumi preview --stack prod: [production, target=prod]

- names: [serverless, sls]
  source: serverless/serverless, docs/sf/providers/aws and packages/serverless/lib/plugins/aws/provider.js
  takes_value: [-s, --stage, -r, --region, --aws-profile, --profile, -c, --config, -a, --app]
  switches: [--verbose]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: stage, option: [-s, --stage]}
    - {what: profile, option: [--aws-profile, --profile], variable: [AWS_PROFILE]}
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: deploy|rollback, effect: deploy, except: deploy list}
  examples:
    sls --stage prod remove: [destroy_infrastructure, production]
    serverless deploy: deploy
    serverless deploy list: none
    sls deploy -s prod: [deploy, production, target=prod]
    sls package -s prod: [production, target=prod]

- names: [sst]
  source: sst/sst, cmd/sst and pkg/project
  takes_value: [--stage, --profile, --region, --target]
  switches: [--verbose, --print-logs]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: stage, option: [--stage], variable: [SST_STAGE], setting: sst_stage}
    - {what: profile, variable: [AWS_PROFILE]}
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: deploy, effect: deploy}
    - {path: secret list, prints: secret}
    - {path: secret set|load|remove, effect: deploy}
  examples:
    sst --stage prod remove: [destroy_infrastructure, production]
    sst deploy: deploy
    sst secret list: secret
    sst secret remove KEY: deploy
    sst deploy --stage production: [deploy, production, target=production]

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
  targets:
    - {what: destination, option: [-d, --destination]}
    - {what: server, option: [-h, --hosts]}
  commands:
    - {path: remove, effect: destroy_infrastructure}
    - {path: app|accessory|proxy remove|remove_service_directory, effect: destroy_infrastructure}
    - {path: setup|deploy|redeploy|rollback|upgrade, effect: deploy}
    - {path: app|accessory|proxy boot|reboot|start|stop|restart|maintenance|live, effect: deploy}
    - {path: secrets print|fetch|extract, prints: secret}
  examples:
    kamal remove -y: destroy_infrastructure
    kamal accessory remove db -h web1: destroy_infrastructure
    kamal deploy -d prod: [deploy, production]
    kamal app stop: deploy
    kamal secrets print: secret
    kamal app exec -d prod 'terraform destroy': [destroy_infrastructure, production]
    kamal app logs: none

- names: [ansible-playbook]
  source: ansible-core 2.19.15, ansible/cli/playbook.py, ansible/cli/arguments/option_helpers.py and ansible/config/base.yml
  takes_value: [&hosts [-i, --inventory, -l, --limit, -e, --extra-vars, -u, --user, -c, --connection], -t, --tags,
    --skip-tags]
  help: [--help, -h, --version]
  dry_run: [-C, --check, --syntax-check, --list-tasks, --list-tags, --list-hosts]
  targets:
    - &inventory {what: inventory, option: [-i, --inventory], variable: [ANSIBLE_INVENTORY]}
    - &limit {what: hosts, option: [-l, --limit]}
  commands:
    - {path: "*", effect: deploy}
  examples:
    ansible-playbook -i prod site.yml: [deploy, production]
    ansible-playbook -i prod site.yml --check: production
    ansible-playbook -i staging -l web prod.yml: [deploy, target=staging, target=web]

- names: [ansible]
  everyday: [ansible]
  source: ansible-core 2.19.15, ansible/cli/adhoc.py, ansible/modules and ansible/config
  takes_value: [*hosts, -m, --module-name]
  code: [-a, --args]
  does: remote_code
  targets: [*inventory, *limit, {what: hosts, operands: first}]
  commands:
    - when:
        - -m=copy|template|file|lineinfile|apt|dnf|yum|package|user|reboot
        - --module-name=copy|template|file|lineinfile|apt|dnf|yum|package|user|reboot
      unless: &rehearsed [-C, --check, --list-hosts]
      effect: deploy
    - when: [-m=*service|*systemd, --module-name=*service|*systemd]
      mentions: [state=, enabled=]
      unless: *rehearsed
      effect: deploy
  examples:
    ansible web -m shell -a 'terraform destroy': destroy_infrastructure
    ansible web -m ping: none
    ansible prod -m service -a 'name=api state=restarted': [deploy, production, target=prod]
    ansible web -i staging -m copy -a 'src=a dest=/etc/a': [deploy, target=web, target=staging]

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
  source: capistrano/capistrano, README.md and lib/capistrano/application.rb
  help: [--help, -h, -H]
  takes_value: [-r, --roles, -z, --hosts]
  dry_run: [-n, --dry-run]
  targets:
    - {what: stage, operands: first}
  commands: [{path: "* deploy|deploy:rollback", effect: deploy}]
  examples:
    cap production deploy: [deploy, production]
    cap -n production deploy: production
    cap sync ios: none
