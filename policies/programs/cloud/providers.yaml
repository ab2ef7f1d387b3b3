- names: [doctl]
  source: digitalocean/doctl, commands
  takes_value: [-c, --config, -u, --api-url, -t, --access-token, -o, --output, --context, --http-retry-max]
  switches: [--trace, -v, --verbose, --interactive]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: context, option: [--context]}
  commands:
    - path: "* ** delete|delete-*|del|rm"
      effect: destroy_infrastructure
      except: [help|auth, "** kubeconfig|kubecfg|k8scfg"]
    # `d` is also short for `databases` and `droplet`, so it counts only where a verb stands.
    - {path: compute * d, effect: destroy_infrastructure}
    - {path: apps|app|a|databases|database|db|dbs|d d, effect: destroy_infrastructure}
    - {path: kubernetes|kube|k8s|k cluster|clusters|c d, effect: destroy_infrastructure}
    - {path: "** create|create-*|update|deploy|resize|upgrade", effect: deploy, except: help}
    - {path: auth token, prints: secret}
    - {path: databases|database|db|dbs|d connection|conn, prints: secret}
  examples:
    doctl --context prod compute droplet rm web -f: [destroy_infrastructure, production]
    doctl compute d d web: destroy_infrastructure
    doctl db d 1: destroy_infrastructure
    doctl k8s c d prod: destroy_infrastructure
    doctl compute d list: none
    doctl kubernetes cluster kubeconfig rm prod: none
    doctl apps update 1 --spec app.yaml: deploy
    doctl auth token: secret
    doctl databases connection 1: secret

- names: [hcloud]
  source: hetznercloud/cli, docs/reference and internal/state/config
  takes_value: [--config, --context, --debug-file, --endpoint, --hetzner-endpoint, --http-timeout, --poll-interval]
  switches: [--debug, --quiet, --no-experimental-warnings]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: context, option: [--context], variable: [HCLOUD_CONTEXT], setting: hcloud_context}
  commands:
    - {path: "** delete|rebuild", effect: destroy_infrastructure, except: &local help|context|config}
    - path: "** create|update|change-*|delete-*|attach*|detach*|poweroff|poweron|reboot|reset|shutdown"
      effect: deploy
      except: *local
    - {path: context use *, selects: hcloud_context}
  examples:
    hcloud --context prod server delete web: [destroy_infrastructure, production]
    hcloud server rebuild web --image debian-12: destroy_infrastructure
    hcloud server reboot web: deploy
    hcloud context delete old: none
    hcloud context use prod && hcloud server reboot web: [deploy, production, target=prod]

- names: [linode-cli, linode, lin]
  everyday: [linode, lin]
  source: linode/linode-cli, linodecli and tests/integration
  takes_value: [--as-user, --page, --page-size]
  switches: [--debug, --no-defaults, --no-retry, --all-rows, --suppress-warnings]
  levels: 1
  commands:
    - {path: "* delete|rm|*-delete|rebuild", effect: destroy_infrastructure, except: obj}
    - {path: obj rb, effect: destroy_infrastructure}
    - {path: "* create|update|*-create|*-update", effect: deploy}
  examples:
    linode-cli linodes rm 1: destroy_infrastructure
    linode-cli lke cluster-delete 1: destroy_infrastructure
    linode-cli obj rb files: destroy_infrastructure
    linode-cli obj rm files one.txt: none
    linode-cli linodes create: deploy

- names: [scw]
  source: scaleway/scaleway-cli, docs/commands
  takes_value: [-c, --config, -o, --output, -p, --profile]
  switches: [-D, --debug]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: profile, option: [-p, --profile], variable: [SCW_PROFILE]}
  commands:
    - {path: "** delete|terminate|delete-key-material", effect: destroy_infrastructure, except: &local help|config|alias}
    - {path: "** create|update|deploy|start|stop|reboot", effect: deploy, except: *local}
    - {path: secret version access|access-by-path, prints: secret}
  examples:
    scw -p prod instance server terminate 1: [destroy_infrastructure, production]
    scw config profile delete old: none
    scw instance server create: deploy
    scw secret version access 1: secret

- names: [oci]
  everyday: [oci]
  source: oci-cli 3.95.1, oci_cli/cli_root.py and the compute, object storage and secrets services
  takes_value: [--config-file, --profile, --cli-rc-file, --region, --endpoint, --output, --query, --auth, --proxy]
  switches: [-d, --debug, --raw-output, --no-retry]
  help: [--help, -h]
  # A command that lacks this option refuses to run.
  dry_run: [--dry-run]
  targets:
    - {what: profile, option: [--profile], variable: [OCI_CLI_PROFILE]}
  commands:
    - path: "** delete|terminate|bulk-delete|bulk-delete-versions"
      effect: destroy_infrastructure
      except: [os object delete, session]
    - {path: os object sync, when: [--delete], effect: destroy_infrastructure}
    - {path: "** create|update|launch|put|bulk-upload|attach|detach", effect: deploy}
    - {path: secrets secret-bundle get*, prints: secret}
  examples:
    oci --profile prod compute instance terminate --instance-id i: [destroy_infrastructure, production]
    oci os object bulk-delete --bucket-name a --dry-run: none
    oci os object sync --bucket-name a --src-dir dist --delete: destroy_infrastructure
    oci compute instance launch: deploy
    oci secrets secret-bundle get --secret-id s: secret

- names: [openstack]
  source: openstack/python-openstackclient, doc/source/cli/man/openstack.rst and pyproject.toml; osc-lib 4.7.1, api/auth.py
  takes_value: [--os-cloud, --os-auth-url, --os-project-name, --os-project-id, --os-region-name, --os-username, --log-file]
  switches: [-v, --verbose, -q, --quiet, --debug, --insecure, --timing]
  help: [--help, -h]
  targets:
    - {what: cloud, option: [--os-cloud], variable: [OS_CLOUD]}
    - {what: project, option: [--os-project-name], variable: [OS_PROJECT_NAME]}
  commands:
    - {path: "** delete|rebuild", effect: destroy_infrastructure, except: [help, object delete]}
    - {path: project cleanup, effect: destroy_infrastructure, unless: [--dry-run]}
    - {path: "** create|set|unset|add|remove|start|stop|reboot|resize", effect: deploy, except: help}
    - {path: token issue, prints: secret}
  examples:
    openstack --os-cloud prod server delete web: [destroy_infrastructure, production]
    openstack project cleanup --project shop: destroy_infrastructure
    openstack project cleanup --project shop --dry-run: none
    openstack server create web: deploy
    openstack token issue: secret

- names: [vultr-cli]
  source: vultr/vultr-cli, cmd
  takes_value: [--config, -o, --output]
  help: [--help, -h]
  commands:
    - {path: "* ** delete|destroy|d|reinstall", effect: destroy_infrastructure, except: help}
    - {path: "* ** create|update", effect: deploy, except: help}
  examples:
    vultr-cli -o json instance delete 1: destroy_infrastructure
    vultr-cli kubernetes node-pool d 1 2: destroy_infrastructure
    vultr-cli instance create: deploy
    vultr-cli instance list: none

- names: [civo]
  source: civo/cli, cmd
  takes_value: [--config, -f, --fields, -o, --output, --region]
  switches: [-y, --yes, --pretty]
  help: [--help, -h]
  commands:
    - {path: "* ** remove|rm|delete|destroy", effect: destroy_infrastructure, except: help|apikey*}
    - {path: "* ** create", effect: deploy, except: help|apikey*}
  examples:
    civo --region lon1 k8s rm shop -y: destroy_infrastructure
    civo database create shop: deploy
    civo apikey remove old: none
