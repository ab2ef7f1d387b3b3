- names: [zfs]
  source: openzfs/zfs, man/man8/zfs-destroy.8 and zfs-rollback.8
  levels: 1
  commands:
    - {path: destroy, effect: remove_volumes, unless: [-n]}
    - {path: rollback, effect: remove_volumes}
  examples:
    zfs destroy -r tank/data: remove_volumes
    zfs destroy -nv tank/data: none
    zfs rollback tank/data@monday: remove_volumes

- names: [zpool]
  source: openzfs/zfs, man/man8/zpool-destroy.8, zpool-create.8 and zpool-labelclear.8
  levels: 1
  subcommands:
    - {names: [create], takes_value: [-m, -o, -O, -R, -t], writes: [{files: {from: 1}, unless: [-n]}]}
    - {names: [labelclear], writes: [{files: operands}]}
  commands:
    - {path: destroy, effect: remove_volumes}
  examples:
    zpool destroy tank: remove_volumes
    zpool status: none

- names: [lvremove, vgremove]
  source: lvremove(8) and vgremove(8) of LVM 2.03
  help: &lvm_help [--help, -h, --longhelp, --version]
  takes_value: &lvm_values [-A, --autobackup, -S, --select, --config, --devices, --reportformat]
  commands:
    - {effect: remove_volumes, when: ["*", -S, --select], unless: &test [-t, --test]}
  examples:
    lvremove -f data/snap1: remove_volumes
    lvremove -S lv_name=snap1: remove_volumes
    lvremove -t data/snap1: none

- names: [pvcreate, pvremove]
  source: pvcreate(8) and pvremove(8) of LVM 2.03
  help: *lvm_help
  takes_value: *lvm_values
  writes: [{files: operands, unless: *test}]

- names: [lvm]
  source: lvm(8) of LVM 2.03
  passive: true
  own_operands: 0
  does: command
  examples:
    lvm vgremove data: remove_volumes

- names: [btrfs]
  source: btrfs(8) and btrfs-subvolume(8) of btrfs-progs 6.2
  passive: true
  commands:
    # Any unambiguous start of a subcommand will do.
    - {path: su* d*, effect: remove_volumes}
  examples:
    btrfs sub del /mnt/data: remove_volumes
    btrfs subvolume list /mnt: none

- names: [tmutil]
  source: tmutil(8) of macOS
  commands:
    - {path: delete|deletelocalsnapshots|thinlocalsnapshots, effect: remove_volumes}
  examples:
    tmutil deletelocalsnapshots /: remove_volumes
    tmutil listlocalsnapshots /: none
