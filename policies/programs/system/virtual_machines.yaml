# Managers of virtual machines and system containers, whose disks go with them.
- names: [virsh]
  source: virsh(1) of libvirt 9.0
  takes_value: [-c, --connect, -k, --keepalive-interval, -K, --keepalive-count]
  commands:
    # `destroy` only cuts the power, and `undefine` alone leaves the disks.
    - {path: undefine, when: [--remove-all-storage, --storage, --wipe-storage], effect: remove_volumes}
    - {path: vol-delete|vol-wipe|pool-delete, effect: remove_volumes}
  examples:
    virsh undefine web --remove-all-storage: remove_volumes
    virsh -c qemu:///system vol-delete web.img: remove_volumes
    virsh undefine web: none

- names: [lxc, incus]
  source: the built-in help of lxc 5.0, of which incus is a fork
  help: &help [--help, -h]
  takes_value: [--project]
  does: unknown
  commands:
    - {path: delete|rm, effect: destroy_infrastructure}
    - {path: storage volume delete|rm, effect: remove_volumes}
  examples:
    incus delete web --force: destroy_infrastructure
    lxc storage volume delete default data: remove_volumes
    lxc exec web -- git push -f: force_push

- names: [multipass]
  source: canonical/multipass, src/client/cli/cmd
  help: *help
  does: unknown
  commands:
    # Until it is purged, a deleted instance can be recovered.
    - {path: delete, when: [-p, --purge], effect: destroy_infrastructure}
    - {path: purge, effect: destroy_infrastructure}
  examples:
    multipass delete --all --purge: destroy_infrastructure
    multipass purge: destroy_infrastructure
    multipass delete web: none

- names: [qm, pct]
  everyday: [qm, pct]
  source: proxmox/pve-docs, the synopses of qm(1) and pct(1)
  commands:
    - {path: destroy|rollback, effect: destroy_infrastructure}
  examples:
    qm destroy 100: destroy_infrastructure
    pct list: none
