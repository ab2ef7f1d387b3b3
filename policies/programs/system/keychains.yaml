- names: [security]
  source: security(1) of macOS
  passive: true
  commands:
    - {path: find-generic-password|find-internet-password, prints: secret, when: [-w, -g]}
    - {path: dump-keychain, prints: secret, when: [-d]}
  examples:
    security find-generic-password -s shop -w: secret
    security find-generic-password -s shop: none
    security dump-keychain -d: secret
    security find-identity -v: none

- names: [secret-tool]
  source: secret-tool(1) of libsecret 0.20.5
  commands:
    - {path: lookup|search, prints: secret}
  examples:
    secret-tool lookup service shop: secret
    secret-tool store --label shop service shop: none
