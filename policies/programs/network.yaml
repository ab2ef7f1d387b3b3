# Clients of the network.
- names: curl
  source: unverified
  takes_value:
    [-o, --output, --output-dir, --url, -H, --header, -d, --data, --data-raw, --data-binary, --data-urlencode, --json,
     -F, --form, -X, --request, -u, --user, -A, --user-agent, -e, --referer, -b, --cookie, -c, --cookie-jar, -D,
     --dump-header, -w, --write-out, -m, --max-time, --connect-timeout, --retry, -x, --proxy, -T, --upload-file, -K,
     --config, -E, --cert, --cacert, --key, -C, --continue-at, -r, --range, --proto]
  writes: [{files: {value: [-c, --cookie-jar, -D, --dump-header]}}]
  does: curl
- names: wget
  source: unverified
  takes_value:
    [-O, --output-document, -P, --directory-prefix, -o, --output-file, -t, --tries, -T, --timeout, -U, --user-agent,
     --header, -e]
  writes: [{files: {value: [-o, --output-file]}}]
  does: wget
- names: [http, https, xh, fetch]
  source: unverified
  takes_value: [-o, --output]
  writes: [{files: {value: [-o, --output]}}]
  does: download
- names: [invoke-webrequest, invoke-restmethod, iwr, irm]
  source: unverified
  style: any_case
  takes_value: -outfile
  writes: [{files: {value: -outfile}}]
  does: download
