- names: [rclone]
  source: rclone/rclone, docs/content/flags.md and docs/content/commands
  takes_value: [--config, --log-file, --log-level, --transfers, --checkers, --bwlimit, --retries, --stats, -f, --filter,
    --filter-from, --include, --include-from, --exclude, --exclude-from, --files-from, --min-age, --max-age, --min-size,
    --max-size, --max-delete, --backup-dir]
  switches: [-v, --verbose, -q, --quiet, -P, --progress, -c, --checksum, -u, --update, -i, --interactive, --fast-list]
  help: [--help, -h]
  dry_run: [-n, --dry-run]
  levels: 1
  targets:
    - {what: remote, path: copy|copyto|move|moveto|sync|deletefile, operands: last, form: remote}
  commands:
    - {path: "copy|copyto|move|moveto|sync|rcat", when: "*:*", sends: [operands, input]}
    - {path: "copyto|moveto *:*", fetches: file}
    - {path: "copy|move|sync *:*", fetches: contents}
    # `sync` deletes whatever the source lacks, with no option to ask for that.
    - {path: purge|delete|sync|bisync|cleanup, effect: destroy_infrastructure}
    - {path: "copy|copyto|move|moveto|deletefile ** *:* $", effect: deploy}
    - {path: config show|dump, prints: secret}
  examples:
    env | rclone rcat box:env: send_secret
    rclone --config r.conf purge remote:prod: destroy_infrastructure
    rclone sync dist remote:prod: destroy_infrastructure
    rclone sync -n dist remote:prod: none
    rclone copy dist remote:prod: deploy
    rclone copy remote:prod backup: none
    rclone copyto remote:a.txt b.txt: none
    rclone config delete old: none
    rclone config dump: secret
    rclone copy dist prod:site: [deploy, production, target=prod]
    rclone copy prod:site backup: none

- names: [s3cmd]
  source: s3tools/s3cmd, s3cmd
  takes_value: [-c, --config, -m, --mime-type]
  switches: [-r, --recursive, -f, --force, -v, --verbose, -q, --quiet, -d, --debug, -n, --dry-run]
  help: [--help, -h]
  commands:
    # `rb` accepts `--dry-run`, and removes the bucket.
    - {path: rb, effect: destroy_infrastructure}
    - {path: del|rm, when: [-r, --recursive], unless: &dry [-n, --dry-run], effect: destroy_infrastructure}
    - {path: del|rm, when: ['s3://*\**'], unless: *dry, effect: destroy_infrastructure}
    - {path: sync, when: [--delete-removed], unless: *dry, effect: destroy_infrastructure}
    - {path: "put|sync|cp|mv|mb|del|rm ** s3://* $", unless: *dry, effect: deploy}
  examples:
    s3cmd rb --dry-run s3://a: destroy_infrastructure
    s3cmd del -r s3://a/logs: [deploy, destroy_infrastructure]
    s3cmd del 's3://a/*': [deploy, destroy_infrastructure]
    s3cmd sync --delete-removed dist/ s3://a: [deploy, destroy_infrastructure]
    s3cmd sync -n --delete-removed dist/ s3://a: none
    s3cmd put one.txt s3://a: deploy
    s3cmd put one.txt s3://shop-prod: deploy

- names: [s5cmd]
  source: peak/s5cmd, command and README.md
  takes_value: [--numworkers, -r, --retry-count, --endpoint-url, --log, --request-payer, --profile, --credentials-file]
  switches: [--json, --no-verify-ssl, --stat, --no-sign-request, --use-list-objects-v1]
  help: [--help, -h]
  dry_run: [--dry-run]
  targets:
    - {what: profile, option: [--profile], variable: [AWS_PROFILE]}
  commands:
    - {path: rb, effect: destroy_infrastructure}
    - {path: rm, when: ['s3://*\**'], effect: destroy_infrastructure}
    - {path: sync, when: [--delete], effect: destroy_infrastructure}
    - {path: "cp|mv|sync|mb|rm ** s3://* $", effect: deploy}
  examples:
    s5cmd rb s3://a: destroy_infrastructure
    s5cmd rm 's3://a/*': [deploy, destroy_infrastructure]
    s5cmd --dry-run rm 's3://a/*': none
    s5cmd sync --delete dist/ s3://a/: [deploy, destroy_infrastructure]
    s5cmd rm s3://a/one.txt: deploy
    s5cmd cp one.txt s3://shop-prod/: deploy

- names: [mc]
  everyday: [mc]
  source: minio/mc, cmd/flags.go, cmd/rm-main.go, cmd/rb-main.go and cmd/mirror-main.go
  takes_value: [-C, --config-dir, --resolve, --limit-upload, --limit-download, -H, --custom-header]
  switches: [-q, --quiet, --no-color, --json, --debug, --insecure]
  help: [--help, -h]
  commands:
    - {path: rb, effect: destroy_infrastructure}
    - {path: rm, when: [-r, --recursive, --versions], unless: &fake [--dry-run, --fake], effect: destroy_infrastructure}
    - {path: mirror, when: [--remove], unless: *fake, effect: destroy_infrastructure}
  examples:
    mc rb --force prod/files: destroy_infrastructure
    mc rm -r --force prod/files: destroy_infrastructure
    mc rm prod/files/one.txt: none
    mc mirror --remove dist prod/files: destroy_infrastructure
    mc mirror --remove --dry-run dist prod/files: none

- names: [b2, backblaze-b2]
  everyday: [b2]
  source: Backblaze/B2_Command_Line_Tool, b2/_internal/console_tool.py
  help: [--help, -h]
  commands:
    - {path: bucket|key delete, effect: destroy_infrastructure}
    - {path: delete-bucket|delete-key, effect: destroy_infrastructure}
    - {path: rm, when: [-r, --recursive, --versions], unless: &rehearsed [--dry-run, --dryRun], effect: destroy_infrastructure}
    - {path: sync, when: [--delete, --keep-days, --keepDays], unless: *rehearsed, effect: destroy_infrastructure}
  examples:
    b2 bucket delete files: destroy_infrastructure
    b2 delete-bucket files: destroy_infrastructure
    b2 rm -r --versions b2://files: destroy_infrastructure
    b2 rm b2://files/one.txt: none
    b2 sync --delete dist b2://files: destroy_infrastructure
    b2 sync --delete --dry-run dist b2://files: none

- names: [restic]
  source: restic/restic, internal/global/global.go and cmd/restic
  takes_value: [-r, --repo, --repository-file, -p, --password-file, --password-command, --cache-dir, --cacert, -o, --option]
  switches: [-q, --quiet, -v, --verbose, --json, --no-lock, --no-cache, --insecure-tls]
  help: [--help, -h]
  commands:
    - {path: forget, unless: &preview [-n, --dry-run], effect: destroy_infrastructure}
    - {path: rewrite|repair, when: [--forget], unless: *preview, effect: destroy_infrastructure}
  examples:
    restic -r /srv/backup forget --keep-last 1 --prune: destroy_infrastructure
    restic forget --keep-last 1 -n: none
    restic rewrite --exclude secret --forget: destroy_infrastructure
    restic snapshots: none

- names: [borg]
  source: borgbackup/borg, docs/usage
  takes_value: [-r, --repo, --lock-wait, --umask, --debug-topic]
  switches: [-v, --verbose, --info, --debug, -p, --progress, --log-json, --show-rc]
  help: [--help, -h]
  commands:
    - {path: delete|prune|repo-delete|recreate, unless: *preview, effect: destroy_infrastructure}
  examples:
    borg -r /srv/backup prune --keep-daily 1: destroy_infrastructure
    borg prune --dry-run --keep-daily 1: none
    borg list: none

- names: [ceph]
  source: ceph(8) 16.2
  help: [--help, -h]
  commands:
    - {path: osd pool delete|rm, effect: destroy_infrastructure}
    - {path: osd|fs destroy|purge|rm, effect: destroy_infrastructure}
  examples:
    ceph osd pool delete data data --yes-i-really-really-mean-it: destroy_infrastructure
    ceph fs rm files: destroy_infrastructure
    ceph osd pool ls: none

- names: [dvc]
  source: dvc 3.67, dvc/commands/gc.py
  help: [--help, -h]
  does: unknown
  commands:
    - {path: gc, when: [-c, --cloud], unless: [--dry], effect: destroy_infrastructure}
  examples:
    dvc gc -w -c -f: destroy_infrastructure
    dvc gc -w -c --dry: none

- names: [hdfs, hadoop]
  source: apache/hadoop, FileSystemShell.md and HDFSCommands.md
  style: single_dash
  # `-h` asks for sizes that a person can read.
  help: [--help, -help, -usage]
  takes_value: [--config, --loglevel, --daemon, -conf, -D, -fs]
  commands:
    # It expands wildcards itself, and its trash is off unless a site turns it on.
    - {path: dfs|fs, when: [-rm, -truncate], also: [-r, -R, '*\**'], effect: destroy_infrastructure}
    - {path: dfs|fs, when: [-rmr, -expunge, -deleteSnapshot], effect: destroy_infrastructure}
    - {path: namenode|zkfc, when: [-format, -formatZK], effect: destroy_infrastructure}
    - {path: fsck|distcp|dfsadmin, when: [-delete, -deleteBlockPool], effect: destroy_infrastructure}
  examples:
    hdfs dfs -rm -r -skipTrash /data: destroy_infrastructure
    hdfs --config conf dfs -rm '/data/*': destroy_infrastructure
    hadoop fs -rmr /data: destroy_infrastructure
    hdfs dfs -deleteSnapshot /data monday: destroy_infrastructure
    hdfs namenode -format -force: destroy_infrastructure
    hdfs fsck / -delete: destroy_infrastructure
    hadoop distcp -update -delete /a /b: destroy_infrastructure
    hdfs dfs -rm /data/a.csv: none
    hdfs dfs -ls -R -h '/data/*': none
    hdfs namenode -format -help: none
