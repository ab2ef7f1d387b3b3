- names: git
  source: unverified
  directory: [-C, --work-tree]
  takes_value: [-c, --git-dir, --namespace, --config-env, --attr-source]
  switches:
    [-p, --paginate, -P, --bare, --literal-pathspecs, --glob-pathspecs, --noglob-pathspecs, --icase-pathspecs]
  help: [--help, -h]
  subcommands:
    - names: push
      takes_value: [-o, --push-option, --repo, --receive-pack, --exec, --recurse-submodules]
      abbreviable:
        [--force, --force-with-lease, --force-if-includes, --follow-tags, --delete, --dry-run, --mirror, --prune,
         --progress, --all, --atomic]
      does: git_push
    - names: checkout
      takes_value: [-b, -B, --orphan, --pathspec-from-file]
      abbreviable: --force
      does: git_checkout
    - names: switch
      takes_value: [-c, -C, --create, --force-create, --orphan]
      abbreviable: [--discard-changes, --detach]
      does: git_switch
    - names: restore
      takes_value: [-s, --source, --pathspec-from-file]
      abbreviable: [--staged, --worktree]
      does: git_restore
    - {names: reset, takes_value: --pathspec-from-file, abbreviable: [--hard, --help]}
    - names: clean
      takes_value: [-e, --exclude]
      abbreviable: [--force, --dry-run]
      dry_run: [-n, --dry-run]
      writes: [{delete: true, when: [-f, --force]}]
    - {names: stash, takes_value: [-m, --message], switches: [-u, -a, -k, -q, --include-untracked], levels: 1}
    - {names: [diff, ls-files, status], does: git_list_files}
    - {names: branch, does: git_branch}
    - {names: [rev-parse, symbolic-ref], does: git_describe}
    - names: worktree
      subcommands:
        - {names: add, takes_value: [-b, -B, --reason], does: git_add_work_tree}
        - {names: remove, does: git_remove_work_tree}
    - {names: mv, dry_run: [-n, --dry-run], does: move}
    - names: rm
      takes_value: --pathspec-from-file
      dry_run: [-n, --dry-run]
      writes: [{delete: true, erases: true, recursive: -r, unless: --cached}]
    - names: [apply, am]
      takes_value: [-p, --directory, --exclude, --include]
      dry_run: [--check, --stat, --numstat, --summary, --cached]
      does: unified_patch
    - names: config
      takes_value: [-f, --file]
      writes: [{files: {value: [-f, --file]}, min_operands: 2, unless: [--get, --get-all, --get-regexp]}]
    - {names: rebase, takes_value: [--onto, -s, --strategy, -X], code: [-x, --exec], does: code_only}
    - {names: submodule, switches: [-q, --quiet], subcommands: [{names: foreach, own_operands: 0, does: joined}]}
    - {names: bisect, subcommands: [{names: run, own_operands: 0, does: command}]}
    - {names: [commit, tag, merge], takes_value: [-m, --message, -F, --file]}
    - {names: "*"}
  commands:
    - {path: reset, when: --hard, effect: discard_tree}
    - {path: clean, when: [-f, --force, -c], effect: discard_tree}
    - {path: checkout|switch|checkout-index, when: [-f, --force, --discard-changes], effect: discard_tree}
    - {path: read-tree, when: --reset, also: -u, effect: discard_tree}
    - {path: stash drop|clear, effect: drop_stash}
    - {path: update-ref refs/stash, when: -d, effect: drop_stash}
  examples:
    git reset --hard HEAD~1: discard_tree
    git reset --soft HEAD~1: none
    git clean -fd: discard_tree
    git clean -fdn: none
    git switch -f main: discard_tree
    git read-tree --reset -u HEAD: discard_tree
    git stash clear: drop_stash
    git update-ref -d refs/stash: drop_stash
