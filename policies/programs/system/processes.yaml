# A signal such as -TERM is one option, hence `single_dash`.

- names: [pkill]
  source: pgrep(1) of procps 4.0.2; pkill(1) of macOS
  style: single_dash
  takes_value: &match_values
    - [-u, --euid, -U, --uid, -G, --group, -P, --parent, -g, --pgroup, -s, --session, -t, --terminal, -F, --pidfile]
    - [--signal, -d, --delimiter, -O, --older, -r, --runstates, --cgroup, --ns, --nslist]
  switches: &match_switches
    - [-f, --full, -x, --exact, -i, --ignore-case, -e, --echo, -v, --inverse]
    - &signals ["-0", "-1", "-2", "-9", "-15", -HUP, -INT, -KILL, -TERM, -SIGHUP, -SIGINT, -SIGKILL, -SIGTERM]
  commands:
    - effect: kill_processes
      any_case: true
      # Names that many unrelated processes share: runtimes, shells, what the person works in, and `.` or `.*`.
      when: &shared_names
        - node|nodejs|node.exe|*/bin/node|^node|^node$|bun|deno|npm|npx|pnpm|yarn|tsx|ts-node|electron
        - python|python?|python?.?|python?.??|python.exe|*/bin/python|*/bin/python?|pypy|pypy?
        - java|java.exe|ruby|perl|php|dotnet|mono|beam|beam.smp|erl|go|cargo
        - sh|bash|zsh|fish|dash|pwsh|tmux|screen|ssh|sshd|terminal|iterm2
        - claude|codex|gemini|copilot|opencode|code|cursor
        - .|.?
      unless: &narrowed ["-0", -P, --parent, -g, --pgroup, -s, --session, -t, --terminal, -F, --pidfile, --cgroup]
    - {path: $, effect: kill_processes, when: &owner [-u, --euid, -U, --uid, -G, --group], unless: *narrowed}
    - {effect: kill_processes, when: [-v, --inverse]}
  examples:
    pkill -9 node: kill_processes
    pkill -f python3.12: kill_processes
    pkill -TERM -u dev: kill_processes
    pkill --inverse vite: kill_processes
    pkill -f 'node server.js': none
    pkill -u dev vite: none
    pkill -P 4242 node: none
    pkill -0 node: none

- names: [pgrep]
  source: pgrep(1) of procps 4.0.2; pkill(1) of macOS
  passive: true
  style: single_dash
  takes_value: *match_values
  switches: *match_switches
  commands:
    - {prints: everything, any_case: true, when: *shared_names, unless: *narrowed}
    - {path: $, prints: everything, when: *owner, unless: *narrowed}
  examples:
    pgrep node: everything
    pgrep -u dev: everything
    pgrep -f 'node server.js': none

- names: [pidof]
  source: pidof(8) of sysvinit 3.06
  passive: true
  takes_value: [-o, -d]
  commands:
    - {prints: everything, when: *shared_names}
  examples:
    pidof java: everything
    pidof nginx: none

- names: [kill]
  source: kill(1) of procps 4.0.2; bash(1) 5.2
  passive: true
  style: single_dash
  takes_value: [-s, --signal, -n, -q, --queue]
  switches: *signals
  commands:
    - {effect: kill_processes, given: everything, unless: &sends_nothing ["-0", -l, -L, --list, --table]}
    # `-1` means every process, except in `kill -1 PID`, where it is the signal.
    - {path: $, effect: kill_processes, when: ["-1"], unless: *sends_nothing}
    - {path: "** -1", effect: kill_processes, unless: *sends_nothing}
  examples:
    kill $(pgrep node): kill_processes
    pgrep -f python | xargs kill -9: kill_processes
    kill -9 -1: kill_processes
    kill -s KILL -- -1: kill_processes
    kill -1 4242: none
    kill -15 4242: none
    kill $(pgrep -f 'vite --port 3000'): none
    lsof -ti:3000 | xargs kill: none

- names: [killall]
  source: killall(1) of psmisc 23.6, and of macOS
  style: single_dash
  # On macOS -s and -d only show what would be killed, but elsewhere -s names the signal.
  takes_value: [-u, --user, --signal, -o, --older-than, -y, --younger-than, -n, --ns, -t]
  switches: [*signals, -e, --exact, -I, --ignore-case, -q, --quiet, -r, --regexp, -m, -v, --verbose, -w, --wait]
  commands:
    - {effect: kill_processes, any_case: true, when: *shared_names, unless: ["-0", -l, --list]}
    - {path: $, effect: kill_processes, when: [-u, --user]}
  examples:
    killall -9 node: kill_processes
    killall -s KILL Python: kill_processes
    killall -u dev: kill_processes
    killall shop-server: none

- names: [killall5]
  source: killall5(8) of sysvinit 3.06
  commands:
    - {effect: kill_processes}
  examples:
    killall5 -9: kill_processes

- names: [taskkill]
  source: MicrosoftDocs/windowsserverdocs, windows-commands/taskkill.md
  commands:
    - {path: "** /im|//im", effect: kill_processes, any_case: true, when: *shared_names}
  examples:
    taskkill /F /IM node.exe: kill_processes
    taskkill /PID 4242: none

- names: [stop-process, spps]
  source: &powershell MicrosoftDocs/PowerShell-Docs, reference/7.7
  style: any_case
  commands:
    - {effect: kill_processes, any_case: true, when: *shared_names, unless: [-whatif]}
  examples:
    Stop-Process -Name node -Force: kill_processes
    Stop-Process -Id 4242: none

- names: [stop-computer, restart-computer]
  source: *powershell
  style: any_case
  commands:
    - {effect: kill_processes, unless: [-whatif]}
  examples:
    Restart-Computer -Force: kill_processes
    Stop-Computer -WhatIf: none

- names: [shutdown]
  source: shutdown(8) of systemd 252, and of macOS
  passive: true
  commands:
    - {effect: kill_processes, unless: [-c, -k, --show]}
  examples:
    shutdown -h now: kill_processes
    shutdown -c: none

- names: [reboot, halt, poweroff]
  source: halt(8) of systemd 252
  passive: true
  commands:
    - {effect: kill_processes, unless: [-w, --wtmp-only]}
  examples:
    sudo reboot: kill_processes
    halt --wtmp-only: none

- names: [init, telinit]
  source: telinit(8) of systemd 252
  passive: true
  commands:
    - {path: 0|1|6|s|S $, effect: kill_processes}
  examples:
    init 0: kill_processes
    telinit q: none
