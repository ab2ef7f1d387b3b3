//! Containers and clusters.

use super::spec::{Spec, row};
use crate::shell::programs::wrappers::{self, container};

const RUN_VALUES: &str = "-e --env --env-file -u --user -w --workdir -v --volume --mount -p --publish --name --network --net \
    --entrypoint -l --label --platform -h --hostname -m --memory --cpus --add-host --cap-add --cap-drop --device --gpus \
    --link --pull --restart --shm-size --tmpfs --volumes-from --security-opt --index --detach-keys";
const COMPOSE_VALUES: &str = "-f --file -p --project-name --env-file --profile --project-directory --ansi --progress --parallel";
const KUBECTL_VALUES: &str = "-n --namespace --context --kubeconfig --cluster --user -s --server --token --as --as-group \
    --request-timeout -v -c --container -l --selector --field-selector -f --filename -k --kustomize -o --output \
    --grace-period --timeout --image";

const ENTER: Spec = row("exec run").values(RUN_VALUES).after(1, container);
static COMPOSE: &[Spec] = &[ENTER, row("down").values("-t --timeout --rmi"), row("*")];

pub static ROWS: &[Spec] = &[
    row("docker podman nerdctl")
        .values("-H --host -c --context --config -l --log-level")
        .children(&[
            ENTER,
            row("container").children(&[ENTER]),
            row("compose").values(COMPOSE_VALUES).children(COMPOSE),
            row("volume system image network")
                .values("--filter")
                .levels(1),
            row("*"),
        ]),
    row("docker-compose podman-compose")
        .values(COMPOSE_VALUES)
        .children(COMPOSE),
    row("kubectl oc").values(KUBECTL_VALUES).children(&[
        row("exec rsh run debug")
            .values(KUBECTL_VALUES)
            .after(1, container),
        row("delete").values(KUBECTL_VALUES).levels(1),
    ]),
    row("helm")
        .values("-n --namespace --kube-context --kubeconfig")
        .levels(1),
    row("vagrant").children(&[row("ssh").code("-c --command").does(wrappers::remote_code)]),
];
