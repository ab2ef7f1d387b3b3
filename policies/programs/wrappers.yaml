# Programs that run another command.
- names: sudo
  source: unverified
  takes_value:
    [-u, --user, -g, --group, -h, --host, -p, --prompt, -C, --close-from, -r, --role, -t, --type, -T,
     --command-timeout, -U, -R, --chroot]
  directory: [-D, --chdir]
  dry_run: [-l, --list, -v, --validate, -K, -V]
  own_operands: 0
  does: command_or_login
- {names: [doas, pkexec], source: unverified, takes_value: [-u, -C, --user], own_operands: 0, does: command}
- names: [su, runuser]
  source: unverified
  takes_value: [-s, --shell, -g, -G, -u, --user]
  code: [-c, --command]
  does: switch_user
- names: [env, genv]
  source: unverified
  transparent: true
  takes_value: [-u, --unset, -P]
  directory: [-C, --chdir]
  code: [-S, --split-string]
  own_operands: 0
  does: env
- names: [command, builtin, exec]
  source: unverified
  everyday: [command, builtin, exec]
  transparent: true
  takes_value: -a
  dry_run: [-v, -V]
  own_operands: 0
  does: command_in_this_shell
- {names: [time, gtime], source: unverified, everyday: time, transparent: true, takes_value: [-f, --format, -o, --output], own_operands: 0, does: command}
- {names: [timeout, gtimeout], source: unverified, transparent: true, takes_value: [-s, --signal, -k, --kill-after], own_operands: 1, does: command}
- {names: nice, source: unverified, transparent: true, takes_value: [-n, --adjustment], own_operands: 0, does: command}
- {names: ionice, source: unverified, transparent: true, takes_value: [-c, --class, -n, --classdata], own_operands: 0, does: command}
- {names: stdbuf, source: unverified, transparent: true, takes_value: [-i, -o, -e], own_operands: 0, does: command}
- {names: caffeinate, source: unverified, transparent: true, takes_value: [-t, -w], own_operands: 0, does: command}
- {names: [strace, ltrace], source: unverified, takes_value: [-o, -e, -s, -p, -u, -E, -P], own_operands: 0, does: command}
- {names: sshpass, source: unverified, transparent: true, takes_value: [-p, -f, -d, -P], own_operands: 0, does: command}
- names: [nohup, setsid, unbuffer, chronic, busybox, fakeroot, noglob, xvfb-run, cross-env, shx]
  source: unverified
  transparent: true
  own_operands: 0
  does: command
- {names: [chroot, taskset, chrt], source: unverified, own_operands: 1, does: command}
- {names: flock, source: unverified, transparent: true, takes_value: [-w, --timeout, -E], code: [-c, --command], own_operands: 1, does: command}
- {names: script, source: unverified, everyday: script, takes_value: [-T, -O, -I, -B], code: [-c, --command], does: code_only}
- {names: nix-shell, source: unverified, code: [--run, --command], does: code_only}
- {names: watch, source: unverified, everyday: watch, takes_value: [-n, --interval], own_operands: 0, does: joined}
- {names: entr, source: unverified, everyday: entr, own_operands: 0, does: joined}
- names: [hyperfine, concurrently]
  source: unverified
  takes_value: [-w, --warmup, -r, --runs, -m, -M, -n, --names]
  code: [-p, --prepare, -s, --setup, --cleanup]
  does: each_operand
- names: tmux
  source: unverified
  takes_value: [-L, -S, -f]
  subcommands:
    - names: [new, new-session, new-window, neww, split-window, splitw, run-shell]
      takes_value: [-s, -n, -t, -x, -y, -e, -F, -l]
      directory: -c
      own_operands: 0
      does: joined
    - {names: [send-keys, send], takes_value: [-t, -N], does: each_operand}
- names: [xargs, gxargs]
  source: unverified
  transparent: true
  takes_value: [-I, -J, -n, --max-args, -P, --max-procs, -L, -d, --delimiter, -s, --max-chars, -E, -a, --arg-file]
  attached: [-i, -l, -e]
  own_operands: 0
  does: xargs
- {names: parallel, source: unverified, takes_value: [-j, --jobs, -n, -N, -S, --halt], dry_run: --dry-run, own_operands: 0, does: parallel}
- names: ssh
  source: unverified
  takes_value: [-B, -b, -c, -D, -E, -e, -F, -I, -i, -J, -L, -l, -m, -O, -o, -P, -p, -Q, -R, -S, -W, -w]
  own_operands: 1
  does: ssh
