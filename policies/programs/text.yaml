# Programs that read and print.
- {names: mktemp, source: unverified, passive: true, takes_value: [-p, --suffix], does: mktemp}
- {names: dirname, source: unverified, passive: true, does: dirname}
- {names: basename, source: unverified, passive: true, does: basename}
- {names: [realpath, readlink], source: unverified, passive: true, does: realpath}
- {names: ls, source: unverified, passive: true, does: ls}
- {names: [cat, bat, tac, pv], source: unverified, passive: true, does: concatenate}
- {names: [head, tail, uniq], source: unverified, passive: true, takes_value: [-n, -c], does: select_lines}
- names: [grep, egrep, fgrep, rg, ag, ack]
  source: unverified
  passive: true
  takes_text: true
  takes_value: [-A, -B, -C, -m, -e, -f, -g, -t]
  does: search
- {names: [tr, cut, jq, envsubst, dos2unix], source: unverified, passive: true, does: rewrite}
- {names: [man, info, help, tldr, whatis, apropos], source: names only, passive: true, takes_text: true}

# Their arguments are no command.
- names:
    [less, more, wc, stat, file, du, df, tree, diff, cmp, comm, column, nl, od, xxd, hexdump, strings, md5, md5sum,
     sha1sum, sha256sum, shasum, cksum, date, seq, expr, "yes", shellcheck, ps, lsof, lsblk, blkid, mount, umount,
     findmnt, inotifywait, apt, apt-get, apt-cache, dpkg, dnf, yum, apk, pacman, pip, pip2*, pip3*, pytest, Write-Host,
     logger, say, notify-send, cowsay, figlet, explain]
  source: names only
  passive: true
