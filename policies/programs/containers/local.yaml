# Clusters, virtual machines and stacks on this machine. `does: unknown` finds the command in `minikube kubectl ...`.

- names: [kind]
  source: kubernetes-sigs/kind, pkg/cmd/kind
  passive: true
  help: &help [--help, -h]
  takes_value: [-v, --verbosity]
  switches: [-q, --quiet]
  commands:
    - {path: delete cluster|clusters, effect: remove_volumes}
  examples:
    kind delete cluster --name dev: remove_volumes
    kind create cluster: none

- names: [k3d]
  source: k3d-io/k3d, cmd
  help: *help
  switches: [--verbose, --trace, --timestamps]
  commands:
    - {path: cluster delete|del|rm, effect: remove_volumes}
  examples:
    k3d cluster rm dev: remove_volumes
    k3d cluster stop dev: none

- names: [minikube]
  source: kubernetes/minikube, site/content/en/docs/commands and cmd/minikube/cmd
  help: *help
  takes_value: [-p, --profile, -b, --bootstrapper, --user, -v, --v, --log_dir, --log_file]
  switches: [--alsologtostderr, --logtostderr, --rootless]
  does: unknown
  commands:
    - {path: delete, effect: remove_volumes}
  examples:
    minikube -p dev delete: remove_volumes
    minikube kubectl -- delete ns shop: [destroy_infrastructure, deploy]
    minikube stop: none

- names: [colima]
  source: abiosoft/colima, cmd
  help: *help
  takes_value: [-p, --profile]
  switches: [-v, --verbose, --very-verbose]
  does: unknown
  commands:
    - {path: delete, effect: remove_volumes}
    - {path: kubernetes|kube|k8s|k3s|k delete|reset, effect: remove_volumes}
  examples:
    colima delete -f: remove_volumes
    colima k8s reset: remove_volumes
    colima restart: none

- names: [vagrant]
  source: hashicorp/vagrant, plugins/commands
  help: *help
  levels: 1
  subcommands:
    - {names: [ssh], code: [-c, --command], does: remote_code}
  commands:
    - {path: destroy, effect: destroy_infrastructure}
  examples:
    vagrant destroy -f: destroy_infrastructure
    vagrant ssh -c 'git push -f': force_push
    vagrant halt: none

- names: [ddev]
  source: ddev/ddev, cmd/ddev/cmd
  switches: [-j, --json-output, --skip-hooks]
  does: unknown
  commands:
    - {path: delete, effect: remove_volumes, except: [delete images]}
    - {path: stop|rm|remove, effect: remove_volumes, when: [-R, --remove-data]}
  examples:
    ddev delete -Oy: remove_volumes
    ddev delete images: none
    ddev stop --remove-data: remove_volumes
    ddev stop: none
    ddev exec git push -f: force_push
