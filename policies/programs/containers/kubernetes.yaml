- names: [kubectl, oc]
  source: kubernetes/kubectl, pkg/cmd; openshift/oc, pkg/cli and its copy of cli-runtime's config_flags.go
  help: &help [--help, -h]
  takes_value: &values
    - &cluster
      - [-n, --namespace, --context, --kubeconfig, --cluster, --user, -s, --server, --token, --username, --password]
      - [--as, --as-uid, --as-group, --as-user-extra, --request-timeout, --cache-dir, --tls-server-name]
      - [--certificate-authority, --client-certificate, --client-key]
    - [-v, -c, --container, -l, --selector, --field-selector, -f, --filename, -k, --kustomize, -o, --output]
    - [--grace-period, --timeout, --image, --template]
  switches: &switches [--insecure-skip-tls-verify, --disable-compression, -A, --all-namespaces, --all, --dry-run]
  levels: 1
  subcommands:
    - names: [exec, rsh, run, debug]
      takes_value:
        - *values
        - [--env, --port, --labels, --annotations, --restart, --image-pull-policy, --shell]
        - [--copy-to, --set-image, --target, --profile, --custom]
      own_operands: 1
      does: container
    - names: [delete]
      takes_value: [*values, --raw]
      switches: [*switches, --force, --now, --ignore-not-found, --wait, --cascade, -i, --interactive]
      levels: 1
  targets:
    - &context {what: context, option: [--context], setting: kube_context}
    - &namespace {what: namespace, option: [-n, --namespace], setting: kube_namespace}
    - {what: cluster, option: [--cluster]}
    - {what: server, option: [-s, --server], form: host}
  contacts: [{option: [-s, --server], form: host}]
  commands:
    - path: delete
      effect: destroy_infrastructure
      any_case: true
      # A controller brings these back, and they hold no data.
      except:
        - delete pod|pods|po|job|jobs|job.batch|jobs.batch|pod,job|job,pod|pods,jobs|jobs,pods
        - delete pod/*|pods/*|po/*|job/*|jobs/*|job.batch/*|jobs.batch/*+ $
      unless: &dry [--dry-run]
    - {path: delete, effect: destroy_infrastructure, when: [--all, -A, --all-namespaces], unless: *dry}
    - {path: "cp *:*", fetches: file}
    # It deletes the object, then creates it again.
    - {path: replace, effect: destroy_infrastructure, when: [--force], unless: *dry}
    - {path: apply, effect: destroy_infrastructure, when: [--prune], unless: *dry}
    - path: apply|create|replace|delete|patch|edit|set|scale|autoscale|expose|run|label|annotate
      effect: deploy
      except: [apply view-last-applied, create token]
      unless: [*dry, --local]
    - {path: drain|cordon|uncordon|taint|new-app|new-project|start-build|rollback|idle, effect: deploy, unless: *dry}
    - {path: rollout restart|undo|pause|resume, effect: deploy, unless: *dry}
    - path: get secret|secrets|secret/*|secrets/*|secret,*|secrets,*|*,secret|*,secrets
      prints: secret
      any_case: true
      when: [-o=yaml|json|*.data*, --output=yaml|json|*.data*, --template=*.data*]
    - {path: config view, prints: secret, when: [--raw, --flatten]}
    - {path: create token, prints: secret}
    - {path: whoami, prints: secret, when: [-t, --show-token]}
    - {path: "cp * *:*", effect: write_remote_files}
    - {path: config use-context|use *, selects: kube_context}
    - {path: config set-context, when: [--current], selects: kube_namespace, selected: [--namespace, -n]}
    # `ctx` and `ns` are kubectx and kubens as plugins, and `project` is OpenShift's.
    - {path: ctx * $, unless: [-d], selects: kube_context}
    - {path: ns|project * $, selects: kube_namespace}
  examples:
    kubectl cp web:/a.log a.log: none
    kubectl --cache-dir /tmp/c delete ns prod: [destroy_infrastructure, deploy]
    kubectl delete -f app.yaml: [destroy_infrastructure, deploy]
    kubectl delete pod/web pvc/data: [destroy_infrastructure, deploy]
    kubectl delete pod,pvc -l app=web: [destroy_infrastructure, deploy]
    kubectl delete pods --all: [destroy_infrastructure, deploy]
    kubectl delete ns a --dry-run=none: [destroy_infrastructure, deploy]
    kubectl delete ns a --dry-run=server: none
    kubectl delete --force pod web --grace-period 0: deploy
    kubectl delete pods/web job.batch/migrate: deploy
    kubectl auth can-i delete ns: none
    kubectl replace --force -f pvc.yaml: [destroy_infrastructure, deploy]
    kubectl apply --prune -l app=web -f k8s: [destroy_infrastructure, deploy]
    kubectl apply -f k8s: deploy
    kubectl create configmap a --dry-run=client -o yaml: none
    kubectl drain node-1: deploy
    kubectl rollout restart deploy/web: deploy
    kubectl rollout status deploy/web: none
    kubectl get secret db -o yaml: secret
    kubectl get secret db -o jsonpath={.data.password}: secret
    kubectl get secret db -o jsonpath={.metadata.name}: none
    kubectl get secrets: none
    kubectl config view --raw: secret
    kubectl create token builder: secret
    oc whoami -t: secret
    kubectl --context prod-eu apply -f k8s: [deploy, production, target=prod-eu]
    kubectl scale deploy/web --replicas 2 -n live: [deploy, production, target=live]
    kubectl --context dev set image deploy/web web=shop:prod: [deploy, target=dev]
    kubectl --context prod diff -f k8s: [production, target=prod]
    kubectl apply -f prod.yaml: deploy
    kubectl -s https://k8s.example.com:6443 get pods: [target=k8s.example.com, domain=k8s.example.com]
    kubectl cp app.conf web:/etc/app.conf: write_remote_files
    kubectl config use-context prod && kubectl apply -f k8s: [deploy, production, target=prod]
    kubectl ctx prod && kubectl apply -f k8s: [deploy, production, target=prod]
    oc project shop-prod && oc apply -f k8s: [deploy, production, target=shop-prod]
    kubectl config set-context --current --namespace live && kubectl apply -f k8s: [deploy, production, target=live]

- names: [kubectx]
  source: ahmetb/kubectx, cmd/kubectx/help.go
  help: *help
  commands:
    # `NEW=OLD` renames one.
    - {path: "* $", unless: [-d, -s, --shell, -r, --readonly, "*=*"], selects: kube_context}
  examples:
    kubectx prod && kubectl apply -f k8s: [deploy, production, target=prod]
    kubectx -d prod && kubectl apply -f k8s: deploy

- names: [kubens]
  source: ahmetb/kubectx, cmd/kubens/help.go
  help: *help
  switches: [-f, --force]
  commands:
    - {path: "* $", selects: kube_namespace}
  examples:
    kubens prod && kubectl apply -f k8s: [deploy, production, target=prod]

- names: [helm]
  source: helm/helm, pkg/cli/environment.go and pkg/cmd
  help: *help
  takes_value:
    - [-n, --namespace, --kubeconfig, --kube-context, --kube-token, --kube-as-user, --kube-as-group, --kube-apiserver]
    - [--kube-ca-file, --kube-tls-server-name, --registry-config, --repository-config, --repository-cache]
    - [--content-cache, --burst-limit, --qps, --color, --colour]
  switches: [--debug, --kube-insecure-skip-tls-verify]
  levels: 1
  targets:
    - {what: context, option: [--kube-context], variable: [HELM_KUBECONTEXT], setting: kube_context}
    - {what: namespace, option: [-n, --namespace], variable: [HELM_NAMESPACE], setting: kube_namespace}
    - {what: server, option: [--kube-apiserver], form: host}
  contacts: [{option: [--kube-apiserver], form: host}]
  commands:
    - {path: uninstall|delete|del|un, effect: [destroy_infrastructure, deploy], unless: *dry}
    - {path: install|upgrade|rollback, effect: deploy, unless: *dry}
    - {path: push, effect: publish_package}
  examples:
    helm --kube-apiserver https://k un web: [destroy_infrastructure, deploy]
    helm uninstall web --dry-run: none
    helm plugin uninstall diff: none
    helm upgrade --install web ./chart: deploy
    helm push web-1.0.0.tgz oci://registry.example.com/charts: publish_package
    helm upgrade shop ./chart --kube-context=prd-1: [deploy, production, target=prd-1]
    HELM_NAMESPACE=prod helm rollback shop 3: [deploy, production, target=prod]
    helm upgrade shop ./chart -f values-prod.yaml: deploy
    helm template shop ./chart -n prod: [production, target=prod]

- names: [helmfile]
  source: helmfile/helmfile, cmd and pkg/envvar
  help: *help
  takes_value:
    - [-f, --file, -e, --environment, -n, --namespace, -c, --chart, -l, --selector, --kubeconfig, --kube-context]
    - [-b, --helm-binary, -k, --kustomize-binary, --log-level]
    - [--state-values-set, --state-values-set-string, --state-values-file]
  switches: [-q, --quiet, --debug, --color, --no-color, -i, --interactive, --skip-deps, --skip-refresh]
  targets:
    - {what: environment, option: [-e, --environment], variable: [HELMFILE_ENVIRONMENT]}
    - {what: context, option: [--kube-context], variable: [HELMFILE_KUBE_CONTEXT], setting: kube_context}
    - {what: namespace, option: [-n, --namespace], variable: [HELMFILE_NAMESPACE]}
  commands:
    # `delete` is its name before version 1.
    - {path: destroy|delete, effect: [destroy_infrastructure, deploy]}
    - {path: apply|sync, effect: deploy}
  examples:
    helmfile -e prod destroy: [destroy_infrastructure, deploy, production]
    helmfile apply: deploy
    helmfile diff: none
    helmfile -e production apply: [deploy, production, target=production]

- names: [argocd]
  source: argoproj/argo-cd, docs/user-guide/commands and environment-variables.md
  help: *help
  takes_value:
    - [--server, --server-crt, --server-name, --auth-token, --client-crt, --client-crt-key, --config, -H, --header]
    - [--argocd-context, --kube-context, --port-forward-namespace, --grpc-web-root-path, --logformat, --loglevel]
    - [--revision, -l, --selector]
  switches: [--core, --grpc-web, --insecure, --plaintext, --port-forward]
  targets:
    - {what: context, option: [--argocd-context, --kube-context], setting: argocd_context}
    - {what: server, option: [--server], variable: [ARGOCD_SERVER], form: host}
    - {what: app, path: app sync|set|unset|patch|rollback|delete, operands: first}
  contacts: [{option: [--server], variable: [ARGOCD_SERVER], form: host}]
  commands:
    - {path: app|appset|proj|project delete|delete-resource, effect: [destroy_infrastructure, deploy]}
    - {path: app sync, effect: destroy_infrastructure, when: [--prune], unless: *dry}
    - {path: app|appset create|sync|set|unset|patch|rollback, effect: deploy, unless: *dry}
    - {path: account generate-token|session-token, prints: secret}
    - {path: admin initial-password, prints: secret}
    - {path: app actions run, effect: deploy}
    - {path: context|ctx * $, unless: [--delete], selects: argocd_context}
  examples:
    argocd --grpc-web app delete shop -y: [destroy_infrastructure, deploy]
    argocd app sync shop --prune: [destroy_infrastructure, deploy]
    argocd app sync shop --prune --dry-run: none
    argocd app sync shop --force: deploy
    argocd account generate-token: secret
    argocd admin initial-password: secret
    argocd app sync shop-prod: [deploy, production, target=shop-prod]
    argocd app actions run shop restart --kind Deployment: deploy
    argocd context prod && argocd app sync shop: [deploy, production]
    argocd --server cd.example.com app list: [domain=cd.example.com]

- names: [flux]
  source: fluxcd/flux2, cmd/flux
  passive: true
  help: *help
  takes_value: [*cluster, --timeout]
  switches: [--verbose]
  targets:
    - *context
    - {what: namespace, option: [-n, --namespace]}
  commands:
    - {path: delete, effect: [destroy_infrastructure, deploy]}
    - {path: uninstall, effect: [destroy_infrastructure, deploy], unless: *dry}
    - {path: bootstrap|install|create|reconcile|suspend|resume, effect: deploy, unless: [--export]}
  examples:
    flux -n apps delete kustomization shop: [destroy_infrastructure, deploy]
    flux uninstall: [destroy_infrastructure, deploy]
    flux uninstall --dry-run: none
    flux reconcile kustomization shop: deploy
    flux install --export: none
    flux --context prod reconcile kustomization shop: [deploy, production, target=prod]

- names: [kops]
  source: kubernetes/kops, docs/cli
  help: *help
  takes_value: [--config, --name, --state, -v, --v]
  targets:
    - {what: cluster, option: [--name], variable: [KOPS_CLUSTER_NAME]}
    - {what: cluster, path: update|delete cluster, operands: first}
  commands:
    # Without --yes, these only show what they would do.
    - {path: delete, effect: [destroy_infrastructure, deploy], when: &confirmed [-y, --yes]}
    - {path: create|update|upgrade|reconcile|rolling-update, effect: deploy, when: *confirmed}
    # These need no --yes: the first takes its answer from the input, and the second asks nothing.
    - {path: delete instancegroup|instancegroups|ig|secret, effect: [destroy_infrastructure, deploy]}
  examples:
    kops delete cluster --name shop --yes: [destroy_infrastructure, deploy]
    kops delete cluster --name shop: none
    kops delete ig nodes: [destroy_infrastructure, deploy]
    kops update cluster -y: deploy
    kops update cluster --name prod.example.com --yes: [deploy, production, target=prod.example.com]
    kops update cluster prod.example.com -y: [deploy, production, target=prod.example.com]

- names: [velero]
  source: vmware-tanzu/velero, pkg/cmd/cli and pkg/client/factory.go
  help: *help
  takes_value: [-n, --namespace, --kubeconfig, --kubecontext]
  targets:
    - {what: context, option: [--kubecontext], setting: kube_context}
  commands:
    - {path: backup|schedule delete, effect: [destroy_infrastructure, deploy]}
    - {path: delete backup|backups|schedule|schedules, effect: [destroy_infrastructure, deploy]}
    - {path: uninstall, effect: [destroy_infrastructure, deploy]}
    - {path: restore create, effect: deploy}
  examples:
    velero backup delete nightly --confirm: [destroy_infrastructure, deploy]
    velero delete backup nightly: [destroy_infrastructure, deploy]
    velero uninstall: [destroy_infrastructure, deploy]
    velero restore create --from-backup nightly: deploy
    velero backup create nightly: none
    velero --kubecontext prod restore create --from-backup nightly: [deploy, production, target=prod]

- names: [skaffold]
  source: GoogleContainerTools/skaffold, cmd/skaffold/app/cmd
  takes_value: [-p, --profile, -n, --namespace, --kube-context, --kubeconfig]
  help: *help
  targets:
    - {what: context, option: [--kube-context], variable: [SKAFFOLD_KUBE_CONTEXT], setting: kube_context}
    - {what: namespace, option: [-n, --namespace], variable: [SKAFFOLD_NAMESPACE], setting: kube_namespace}
    - {what: profile, option: [-p, --profile], variable: [SKAFFOLD_PROFILE]}
  commands:
    - {path: delete, effect: [destroy_infrastructure, deploy], unless: *dry}
    - {path: run|deploy|apply|dev|debug, effect: deploy}
  examples:
    skaffold delete -p prod: [destroy_infrastructure, deploy, production]
    skaffold delete --dry-run: none
    skaffold run: deploy
    skaffold run --kube-context prod: [deploy, production, target=prod]
    skaffold build -p prod: [production, target=prod]

- names: [kubeadm]
  source: kubernetes/kubernetes, cmd/kubeadm/app/cmd/reset.go
  commands: [{path: reset, effect: destroy_infrastructure}]
  examples:
    kubeadm reset: destroy_infrastructure
    kubeadm version: none

- names: [istioctl]
  source: istio/istio, operator/cmd/mesh and istioctl/pkg/cli/option.go
  takes_value: [-r, --revision, -f, --filename, -d, --manifests, -s, --set, --context, -n, --namespace]
  targets:
    - *context
  commands:
    - {path: uninstall, unless: --dry-run, effect: [destroy_infrastructure, deploy]}
    - {path: install|upgrade, unless: --dry-run, effect: deploy}
  examples:
    istioctl uninstall --purge -y: [destroy_infrastructure, deploy]
    istioctl uninstall --purge --dry-run: none
    istioctl install --context prod -y: [deploy, production, target=prod]

- names: [talosctl]
  source: siderolabs/talos, the reference of the CLI for 1.15 and cmd/talosctl
  help: *help
  takes_value:
    [-n, --nodes, -e, --endpoints, -c, --cluster, --context, --talosconfig, --siderov1-keys-dir, --namespace, -o, --output,
     --name, --state, --timeout, --wipe-mode, --system-labels-to-wipe, --user-disks-to-wipe]
  targets:
    - {what: context, option: [--context]}
    - {what: cluster, option: [-c, --cluster]}
    - {what: node, option: [-n, --nodes]}
  commands:
    - {path: reset, effect: destroy_infrastructure}
    - {path: wipe disk|lv|vg|pv|md, effect: destroy_infrastructure}
    - {path: etcd leave|remove-member, effect: destroy_infrastructure}
    - {path: bootstrap, when: --recover-from, effect: destroy_infrastructure}
    - {path: cluster destroy, effect: remove_volumes}
    - {path: reboot|shutdown|restart|upgrade|upgrade-k8s|rollback|apply-config|apply|patch|edit, unless: --dry-run, effect: deploy}
    # A machine's configuration holds the cluster's keys.
    - path: get|g mc|machineconfig*|*secret|*secrets|*.secrets.talos.dev
      any_case: true
      when: [-o=yaml|json*, --output=yaml|json*]
      prints: secret
    - {path: read|cat /system/state/config.yaml|/system/secrets/*, prints: secret}
    - {path: kubeconfig -, prints: secret}
    - {path: gen secrets|config, when: [-o=-, --output=-], prints: secret}
  examples:
    talosctl -n 10.5.0.2 reset: destroy_infrastructure
    talosctl reset -h: none
    talosctl --nodes 10.5.0.2 wipe disk sdb: destroy_infrastructure
    talosctl etcd remove-member 8e9e: destroy_infrastructure
    talosctl bootstrap --recover-from=db.snapshot: destroy_infrastructure
    talosctl cluster destroy: remove_volumes
    talosctl -n 10.5.0.2 reboot: deploy
    talosctl get mc -o yaml: secret
    talosctl get members -o yaml: none
    talosctl read /system/state/config.yaml: secret
    talosctl kubeconfig -: secret
    talosctl gen secrets -o -: secret
    talosctl etcd members: none
    talosctl --context prod reboot: [deploy, production, target=prod]

- names: [k3s, rke2]
  source: the manual of K3s, "CLI Tools" and "etcd-snapshot"
  help: *help
  takes_value: [-d, --data-dir, -c, --config]
  switches: --debug
  # This finds the command in `k3s kubectl ...`.
  does: unknown
  commands:
    - {path: etcd-snapshot delete|prune, effect: destroy_infrastructure}
    - {path: server, when: --cluster-reset, effect: destroy_infrastructure}
    - {path: token create, prints: secret}
  examples:
    k3s etcd-snapshot prune --snapshot-retention 1: destroy_infrastructure
    k3s server --cluster-reset --cluster-reset-restore-path=monday: destroy_infrastructure
    k3s token create: secret
    k3s etcd-snapshot ls: none
    k3s kubectl delete ns shop: [destroy_infrastructure, deploy]

- names: [k3s-killall.sh, rke2-killall.sh]
  source: the manual of K3s, "Stopping K3s"
  help: []
  commands: [{effect: remove_containers}]
  examples:
    k3s-killall.sh: remove_containers

- names: [k3s-uninstall.sh, k3s-agent-uninstall.sh, rke2-uninstall.sh]
  source: the manuals of K3s and RKE2, "Uninstall"
  help: []
  commands: [{effect: destroy_infrastructure}]
  examples:
    /usr/local/bin/k3s-uninstall.sh: destroy_infrastructure
