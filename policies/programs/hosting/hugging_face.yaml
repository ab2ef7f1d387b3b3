- names: [hf, huggingface-cli]
  everyday: [hf]
  source: huggingface/huggingface_hub, docs/source/en/package_reference/cli.md
  takes_value: [--token, --type, --repo-type, --include, --exclude]
  commands:
    - {path: repo|repos delete, effect: delete_repository}
    - {path: repo|repos branch delete, effect: delete_remote_branch}
    - {path: repo|repos settings, when: [--private, --no-private, --public, --gated], effect: change_repository_settings}
    - {path: buckets|endpoints delete, effect: destroy_infrastructure}
    - {path: buckets remove|rm, when: [-R, --recursive], unless: [--dry-run], effect: destroy_infrastructure}
    - {path: "** sync", when: [--delete], unless: [--dry-run, --plan], effect: destroy_infrastructure}
    - {path: auth token, prints: secret}
  examples:
    hf repos delete shop/ranker: delete_repository
    hf repo branch delete shop/ranker v1: delete_remote_branch
    hf repos settings shop/ranker --public: change_repository_settings
    hf buckets delete shop/files: destroy_infrastructure
    hf buckets rm -R shop/files: destroy_infrastructure
    hf buckets sync data hf://buckets/shop/files --delete: destroy_infrastructure
    hf sync data hf://buckets/shop/files --delete --dry-run: none
    hf auth token: secret
    hf download shop/ranker: none
