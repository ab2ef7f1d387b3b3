- names: [docker, podman, nerdctl]
  source: >-
    docker/cli, docs/reference/commandline, cli/command and cli/flags; docker/compose, docs/reference; containers/podman,
    cmd/podman/root.go and docs/source/markdown; containerd/nerdctl, docs/command-reference.md
  takes_value:
    - [-H, --host, -c, --context, --config, -l, --log-level, --tlscacert, --tlscert, --tlskey]
    - [--connection, --url, --identity, --ssh, --root, --runroot, --runtime, --storage-driver, --storage-opt, --tmpdir]
    - [-n, --namespace, --address, --snapshotter, --data-root, --cgroup-manager]
  switches: [-D, --debug, --tls, --tlsverify, -r, --remote, --syslog, --noout, --insecure-registry]
  levels: 1
  subcommands:
    - &enter
      names: [exec, run]
      # A value that is not listed here would be taken for the image, and the image for the command.
      takes_value:
        - [-e, --env, --env-file, --env-from-file, -u, --user, -w, --workdir, --entrypoint, --name, --index]
        - [-v, --volume, --volume-driver, --volumes-from, --mount, --tmpfs, --storage-opt, --device, --gpus]
        - [-p, --publish, --expose, --network, --net, --network-alias, -h, --hostname, --domainname, --add-host, --link]
        - [--dns, --dns-option, --dns-search, --ip, --ip6, --link-local-ip, --mac-address]
        - [-l, --label, --label-file, --annotation, -a, --attach, --cidfile, --detach-keys, --log-driver, --log-opt]
        - [--platform, --pull, --restart, --runtime, --isolation, --stop-signal, --stop-timeout]
        - [--cap-add, --cap-drop, --security-opt, --group-add, --sysctl, --ulimit, --ipc, --pid, --userns, --uts]
        - [-m, --memory, --memory-reservation, --memory-swap, --memory-swappiness, --shm-size, --oom-score-adj]
        - [-c, --cpu-shares, --cpus, --cpu-period, --cpu-quota, --cpuset-cpus, --cpuset-mems, --pids-limit]
        - [--cgroupns, --cgroup-parent, --blkio-weight, --device-cgroup-rule]
        - [--health-cmd, --health-interval, --health-retries, --health-start-interval, --health-start-period]
        - [--health-timeout]
      own_operands: 1
      does: container
    - &list
      names: [ps, ls, list, images]
      takes_value: [-f, --filter, --format]
      switches: [-a, --all, -q, --quiet, --no-trunc]
    - names: [container]
      levels: 1
      takes_value: [--filter]
      subcommands: [*enter, *list]
    - names: [compose]
      takes_value: &compose_values
        [-f, --file, -p, --project-name, --env-file, --profile, --project-directory, --ansi, --progress, --parallel]
      switches: &compose_switches [--all-resources, --compatibility, --dry-run]
      levels: 1
      subcommands: &compose_subcommands
        - *enter
        - {names: [down], takes_value: [-t, --timeout, --rmi]}
        - names: [config, convert]
          takes_value: [--format, --hash, -o, --output]
          quiet: [-q, --quiet, -o, --output, --services, --volumes, --images, --profiles, --hash, --variables]
          does: compose_config
        - {names: ["*"]}
    - names: [volume, system, image, network]
      takes_value: [--filter]
      levels: 1
      subcommands: [*list]
    - {names: [stack], takes_value: [-c, --compose-file, --resolve-image]}
    - names: ["*"]
  targets:
    - &context {what: context, option: [--context], variable: [DOCKER_CONTEXT], setting: docker_context}
    # After `run`, `stack deploy` and some others, -c means something else.
    - {what: context, path: compose|service|exec|start|stop|restart|kill|rm|cp|ps|logs, option: [-c]}
    - &host {what: host, option: [-H, --host], variable: [DOCKER_HOST], form: host}
    - {what: connection, option: [--connection]}
    - {what: stack, path: stack deploy|up|rm|remove|down, operands: last}
  contacts: &daemon [{option: [-H, --host], variable: [DOCKER_HOST], form: host}]
  commands:
    - {path: volume rm|remove, effect: remove_volumes}
    - {path: volume prune, effect: remove_volumes, unless: [--dry-run]}
    - {path: system prune, effect: remove_volumes, when: [--volumes]}
    - {path: system|machine reset, effect: remove_volumes}
    - {path: machine rm, effect: remove_volumes}
    - {path: compose down, effect: remove_volumes, when: &volumes [-v, --volumes, --volume], unless: [--dry-run]}
    # Even without --all, `system prune` removes every stopped container.
    - {path: system|container|pod prune, effect: remove_containers, unless: [--volumes, --filter=label=*]}
    - {path: image prune, effect: remove_containers, when: &all [-a, --all], unless: [--filter=label=*]}
    - {path: rm|rmi|kill|stop, effect: remove_containers, given: everything}
    - {path: container|image rm|remove|kill|stop, effect: remove_containers, given: everything}
    - {path: rm|rmi|kill|stop, effect: remove_containers, when: *all}
    - {path: container|image|pod rm|kill|stop, effect: remove_containers, when: *all}
    - path: ps|images $
      prints: everything
      when: &ids [-q, --quiet]
      unless: &chosen
        - -f=name=*|label=*|id=*|ancestor=*|network=*|volume=*|publish=*|expose=*|reference=*|dangling=true
        - --filter=name=*|label=*|id=*|ancestor=*|network=*|volume=*|publish=*|expose=*|reference=*|dangling=true
    - {path: container|image ls|list|ps $, prints: everything, when: *ids, unless: *chosen}
    - {path: stack|service rm|remove|down, effect: [destroy_infrastructure, deploy]}
    - {path: swarm leave, when: [-f, --force], effect: [destroy_infrastructure, deploy]}
    - {path: stack|service deploy|up|create|update|scale|rollback, effect: deploy}
    - {path: compose up|down|start|stop|restart|kill, effect: change_service, unless: [--dry-run]}
    - {path: start|stop|restart|kill, effect: change_service}
    - {path: container start|stop|restart|kill, effect: change_service}
    # With --force it also removes one that is running.
    - {path: rm, when: [-f, --force], effect: change_service}
    - {path: run|create|update, effect: persist_job, when: &at_boot [--restart=always|unless-stopped]}
    - {path: container run|create|update, effect: persist_job, when: *at_boot}
    - {path: "cp *:*", fetches: file}
    - {path: "container|compose cp *:*", fetches: file}
    - {path: secret inspect, prints: secret, when: [--showsecret]}
    - {path: context use *, selects: docker_context}
  examples:
    docker --tlscacert ca.pem volume rm data: remove_volumes
    docker volume ls: none
    docker volume prune -f: remove_volumes
    podman volume prune --dry-run: none
    docker system prune -af --volumes: remove_volumes
    podman system reset -f: remove_volumes
    podman machine rm -f: remove_volumes
    docker compose -f a.yml down -v: [change_service, remove_volumes]
    docker compose --dry-run down -v: none
    docker compose -f v.yml down: change_service
    docker restart web: change_service
    docker run -d --restart always nginx: persist_job
    docker container update --restart=unless-stopped web: persist_job
    docker run -d --restart on-failure nginx: none
    docker system prune -af: remove_containers
    docker container prune -f: remove_containers
    docker container prune -f --filter label=app=shop: none
    docker image prune -a: remove_containers
    docker image prune -f: none
    docker builder prune -af: none
    docker rm -f $(docker ps -aq): [change_service, remove_containers]
    docker ps -q | xargs docker kill: [change_service, remove_containers]
    docker container rm $(docker container ls -aq -f status=exited): remove_containers
    docker rm -f $(docker ps -aq --filter name=shop): change_service
    docker rmi $(docker images -q -f dangling=true): none
    docker rmi $(docker images -q shop): none
    docker rm -f web: change_service
    docker rm web: none
    podman rm -af: [change_service, remove_containers]
    podman pod rm --all: remove_containers
    docker images -q: everything
    docker image ls -q: everything
    docker stack rm shop: [destroy_infrastructure, deploy]
    docker swarm leave --force: [destroy_infrastructure, deploy]
    docker stack deploy -c stack.yml shop: deploy
    docker cp web:/a.log .: none
    docker compose cp web:/a.log .: none
    podman secret inspect --showsecret key: secret
    docker run --rm --ulimit nofile=64 tools git push -f: force_push
    docker container restart web: change_service
    docker --context prod compose up -d: [change_service, production, target=prod]
    docker -c prod restart web: [change_service, production, target=prod]
    docker context use prod && docker compose up -d: [change_service, production, target=prod]
    docker -H ssh://deploy@prod.example.com restart web: [change_service, production, domain=prod.example.com]
    docker stack deploy shop -c stack.prod.yml: [deploy, target=shop]
    docker compose -f compose.prod.yaml up -d: change_service

- names: [docker-compose, podman-compose]
  source: >-
    docker/compose, docs/reference, cmd/compose/down.go and cmd/compatibility; containers/podman-compose,
    podman_compose.py
  takes_value: [*compose_values, --in-pod, --pod-args, --podman-path, --podman-args, --context, -H, --host]
  switches: [*compose_switches, --verbose, --no-ansi, --no-cleanup]
  levels: 1
  subcommands: *compose_subcommands
  targets: [*context, *host]
  contacts: *daemon
  commands:
    - {path: down, effect: remove_volumes, when: *volumes, unless: [--dry-run]}
    - {path: up|down|start|stop|restart|kill, effect: change_service, unless: [--dry-run]}
  examples:
    docker-compose -p shop down --volumes: [change_service, remove_volumes]
    podman-compose --dry-run down -v: none
    docker-compose down --remove-orphans: change_service
    DOCKER_HOST=ssh://prod-1 docker-compose up -d: [change_service, production, target=prod-1]
