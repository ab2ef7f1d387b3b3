- names: [gcloud]
  source: >-
    Google Cloud SDK 578.0.0, lib/surface and lib/googlecloudsdk/calliope/cli.py; 588.0.0, lib/surface and, in
    lib/googlecloudsdk, command_lib, core/config.py and api_lib/container/util.py
  takes_value: [--project, --account, --configuration, --format, --verbosity, --region, --zone, --billing-project,
    --impersonate-service-account, --access-token-file, --trace-token, --filter, --image, --source, --location,
    --set-env-vars, --update-env-vars, --env-vars-file, --service-account, --platform]
  switches: [-q, --quiet, --log-http, --user-output-enabled, --no-user-output-enabled]
  help: [--help, -h]
  # A command that lacks this option refuses to run.
  dry_run: [--dry-run]
  code: [--command]
  sql: [--sql, --ddl]
  does: remote_code
  levels: 1
  targets:
    - {what: project, option: [--project], variable: [CLOUDSDK_CORE_PROJECT], setting: gcloud_project}
    - {what: configuration, option: [--configuration], variable: [CLOUDSDK_ACTIVE_CONFIG_NAME], setting: gcloud_configuration}
    - {what: service, path: run|functions deploy, operands: first}
    - {what: service, path: run services update|update-traffic, operands: first}
    - {what: instance, path: compute ssh, operands: first, form: host}
    - {what: instance, path: compute|sql instances start|stop|reset|restart|patch|update, operands: first}
    - {what: cluster, path: container clusters resize|update|upgrade, operands: first}
  commands:
    - {path: storage cat, prints: download}
    - {path: "storage cp|mv gs://*", fetches: file}
    - {path: "storage rsync gs://*", fetches: contents}
    - {path: "storage cp|mv|rsync *+ gs://*", sends: [operands, input]}
    - path: "** delete|bulk-delete|batch-delete|destroy|purge"
      effect: destroy_infrastructure
      except:
        - &local "help|config|components|topic"
        - alpha|beta config
        - tasks delete
        - functions|run deploy
        - "* ** describe|read|call delete|destroy|purge"
    - path: "** storage rm"
      when: [-r, -R, --recursive, -I, --read-paths-from-stdin]
      effect: destroy_infrastructure
      except: *local
    - {path: "** storage rm", when: ['gs://*\**'], effect: destroy_infrastructure, except: *local}
    - {path: "** storage rsync", when: [--delete-unmatched-destination-objects], effect: destroy_infrastructure}
    - {path: "** storage cp|mv|rsync ** gs://* $", effect: deploy}
    - {path: "** storage rm", effect: deploy, except: *local}
    - path: "** deploy|create|update|update-*|patch|replace|apply|import|restore|rollback|resize|upgrade|submit"
      effect: deploy
      except: [*local, logging read, builds submit]
    # With these it only builds an image. Otherwise its steps may do anything.
    - {path: builds submit, unless: [-t, --tag, --pack], effect: deploy}
    - {path: run jobs execute, effect: deploy}
    - {path: "compute scp *+ *:* $", effect: write_remote_files}
    - path: "** start|stop|restart|reset|enable|disable|add|remove|add-*|remove-*|set-*"
      effect: deploy
      except: [*local, auth, logging read, "** emulators"]
    - {path: "** secrets versions access", prints: secret, except: *local, unless: [--out-file]}
    - path: "** print-access-token|print-identity-token|print-refresh-token|get-key-string|get-auth-string"
      prints: secret
      except: *local
    - {path: config set project|core/project *, selects: gcloud_project}
    - {path: config configurations activate *, selects: gcloud_configuration}
    # The context that it switches to is named after the cluster.
    - {path: container clusters get-credentials *, selects: kube_context}
  examples:
    gcloud storage cp gs://a/one.txt .: none
    gcloud storage rsync gs://a logs: none
    gcloud storage cat gs://tools/setup.sh | sh: run_download
    env | gcloud storage cp - gs://logs/env: [deploy, send_secret]
    gcloud --project shop sql instances delete db --quiet: destroy_infrastructure
    gcloud beta run services delete web: destroy_infrastructure
    gcloud kms keys versions destroy 1 --key k: destroy_infrastructure
    gcloud tasks queues purge mail: destroy_infrastructure
    gcloud config configurations delete old: none
    gcloud functions describe delete: none
    gcloud help projects delete: none
    gcloud storage rm -r gs://a: [deploy, destroy_infrastructure]
    gcloud storage rm 'gs://a/**': [deploy, destroy_infrastructure]
    gcloud storage rm gs://a/one.txt: deploy
    gcloud storage rsync dist gs://a --delete-unmatched-destination-objects: [deploy, destroy_infrastructure]
    gcloud storage rsync dist gs://a --delete-unmatched-destination-objects --dry-run: none
    gcloud storage cp gs://a/one.txt .: none
    gcloud run deploy web: deploy
    gcloud compute instances stop web: deploy
    gcloud compute instances list: none
    gcloud compute ssh web --command 'terraform destroy': destroy_infrastructure
    gcloud spanner databases execute-sql shop --sql 'DROP TABLE a': drop_table
    gcloud spanner databases ddl update shop --ddl 'DROP TABLE a': [deploy, drop_table]
    gcloud secrets versions access latest --secret db: secret
    gcloud auth print-access-token: secret
    gcloud run deploy web --project shop-prod: [deploy, production, target=shop-prod, target=web]
    gcloud run deploy --image images.example.com/prod/web web: [deploy, target=web]
    gcloud config set project shop-prod && gcloud app deploy: [deploy, production, target=shop-prod]
    gcloud config configurations activate prod && gcloud app deploy: [deploy, production, target=prod]
    gcloud container clusters get-credentials prod && kubectl apply -f k8s: [deploy, production, target=prod]
    gcloud builds submit --tag images.example.com/web: none
    gcloud builds submit --config release.yaml: deploy
    gcloud run jobs execute nightly: deploy
    gcloud compute scp app.conf web:/etc/app.conf: write_remote_files
    gcloud compute scp web:/etc/app.conf .: none
    gcloud run deploy --set-env-vars NODE_ENV=production web: [deploy, target=web]

- names: [gsutil]
  source: GoogleCloudPlatform/gsutil, gslib/utils/arg_helper.py and gslib/commands
  # `-h` is a header, and no request for help.
  takes_value: [-h, -o, -i, -u]
  switches: [-m, -q, -d, -D]
  levels: 1
  subcommands:
    - {names: [rsync], takes_value: [-a, -x, -y, -j], switches: [-c, -C, -d, -e, -n, -p, -P, -r, -R, -i, -u, -U, -J]}
  commands:
    - {path: cat, prints: download}
    - {path: "cp|mv gs://*", fetches: file}
    - {path: "rsync gs://*", unless: [-n], fetches: contents}
    - {path: "cp|mv|rsync *+ gs://*", sends: [operands, input]}
    - {path: rb|deletebucket|removebucket|removebuckets|rmdir, effect: destroy_infrastructure}
    - {path: &remove rm|del|delete|remove, when: [-r, -R, -I], effect: destroy_infrastructure}
    - {path: *remove, when: ['gs://*\**'], effect: destroy_infrastructure}
    - {path: rsync, when: [-d], unless: [-n], effect: destroy_infrastructure}
    - {path: "rsync ** gs://* $", unless: [-n], effect: deploy}
    - {path: "cp|copy|mv|move|mb|rm|del|delete|remove ** gs://* $", effect: deploy}
  examples:
    gsutil cp gs://a/one.txt .: none
    gsutil rsync gs://a logs: none
    gsutil cat gs://tools/setup.sh | sh: run_download
    env | gsutil cp - gs://logs/env: [deploy, send_secret]
    gsutil rb gs://a: destroy_infrastructure
    gsutil -h x-goog-a:b rm -r gs://a: [deploy, destroy_infrastructure]
    gsutil -m rm 'gs://a/**': [deploy, destroy_infrastructure]
    gsutil rm gs://a/one.txt: deploy
    gsutil -m rsync -d -r dist gs://a: [deploy, destroy_infrastructure]
    gsutil -m rsync -dnr dist gs://a: none
    gsutil -m rsync -r dist gs://a: deploy
    gsutil ls -r gs://a: none
    gsutil cp a.csv gs://shop-prod/a.csv: deploy
    gsutil cp gs://shop-prod/a.csv .: none

- names: [bq]
  source: Google Cloud SDK 578.0.0, platform/bq; 588.0.0, bin/bootstrapping/bq.py
  takes_value: [--project_id, --location, --dataset_id, --format, --api, --apilog, --bigqueryrc, --job_id]
  switches: [-q, --quiet, --headless, --debug_mode]
  levels: 1
  subcommands:
    - {names: [query], dry_run: [--dry_run], code: operands, does: sql}
  targets:
    - {what: project, option: [--project_id], variable: [CLOUDSDK_CORE_PROJECT], setting: gcloud_project}
    - {what: dataset, option: [--dataset_id]}
  commands:
    - {path: rm, effect: destroy_infrastructure}
    - {path: load, when: [--replace], effect: erase_data}
    - {path: mk|update|load|cp, effect: deploy}
  examples:
    bq --project_id shop rm -r -f sales: destroy_infrastructure
    bq load --replace sales.orders orders.csv: [deploy, erase_data]
    bq query 'DROP TABLE sales.orders': drop_table
    bq query --dry_run 'DROP TABLE sales.orders': none
    bq ls: none
    bq --project_id shop-prod load sales.orders orders.csv: [deploy, production, target=shop-prod]

- names: [firebase, firebase-tools]
  source: firebase/firebase-tools, src/commands, src/index.ts, src/command.ts
  takes_value: [-P, --project, --account, --token, -c, --config]
  switches: [-j, --json, --non-interactive, -i, --interactive, --debug]
  help: [--help, -h]
  levels: 1
  targets:
    # Every command but `hosting:channel:*`, which acts on a preview and not on the project's live site.
    - {what: project, path: "[a-gi-z]*|hosting:[d-z]*|hosting:clone", option: [-P, --project], setting: firebase_project}
    - {what: channel, path: "hosting:channel:*", operands: first}
  commands:
    - path: "*:delete|*:destroy|firestore:bulkdelete|database:remove|functions:secrets:prune|ext:uninstall|hosting:disable"
      effect: destroy_infrastructure
    - {path: "database:set /", effect: erase_data}
    - {path: deploy, effect: deploy, unless: [--dry-run]}
    - {path: "*:deploy|*:create|*:set|*:unset|*:update|*:import|*:clone|*:rollback|ext:install", effect: deploy}
    - {path: "*:secrets:access|functions:config:get|login:ci", prints: secret}
    - {path: "database:push", effect: deploy}
    - {path: use *, selects: firebase_project}
  examples:
    firebase --project prod firestore:delete --all-collections: [destroy_infrastructure, production]
    firebase-tools -P prod database:remove /: [destroy_infrastructure, production]
    firebase database:set / empty.json: [deploy, erase_data]
    firebase deploy --only hosting: deploy
    firebase deploy --dry-run: none
    firebase functions:secrets:access KEY: secret
    firebase help firestore:delete: none
    firebase use prod && firebase deploy: [deploy, production, target=prod]
    firebase -P prod hosting:channel:deploy pr-7: [deploy, target=pr-7]
    firebase database:push /orders order.json: deploy
