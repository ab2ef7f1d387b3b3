# Clients that delete images in a registry.
- names: [crane, skopeo]
  everyday: [crane]
  source: the built-in help of crane 0.21; skopeo-delete(1) 1.9
  help: &help [--help, -h]
  commands:
    - {path: delete, effect: destroy_infrastructure}
  examples:
    skopeo delete docker://images.example.com/shop:1: destroy_infrastructure
    crane ls images.example.com/shop: none

- names: [oras]
  source: the built-in help of oras 1.2
  help: *help
  commands:
    - {path: manifest|blob delete|remove|rm, effect: destroy_infrastructure}
  examples:
    oras manifest rm images.example.com/shop:1: destroy_infrastructure
