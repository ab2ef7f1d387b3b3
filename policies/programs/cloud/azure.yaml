- names: [az]
  source: azure-cli 2.91.0, azure/cli/command_modules (_help.py, _params.py, commands.py, profile and acs/custom.py)
  takes_value: [--subscription, -o, --output, --query, -g, --resource-group, -n, --name, -m, --method, --mode,
    --delete-destination, --slot, --target-slot, --vault-name, --account-name, --context]
  switches: [--debug, --verbose, --only-show-errors]
  help: [--help, -h]
  # A command that lacks these options refuses to run.
  dry_run: [--dryrun, --dry-run, --what-if]
  code: [--scripts]
  does: remote_code
  levels: 1
  targets:
    - {what: subscription, option: [--subscription], setting: azure_subscription}
    - {what: resource group, option: [-g, --resource-group]}
    - {what: resource, path: webapp|functionapp|containerapp|staticwebapp|aks|vm|vmss|group, option: [-n, --name]}
    - {what: slot, option: [--slot, --target-slot]}
    - {what: slot, path: webapp|functionapp, option: [-s]}
    - {what: vault, option: [--vault-name]}
    - {what: account, path: storage, option: [--account-name]}
  commands:
    - path: "** delete|delete-batch|purge"
      effect: destroy_infrastructure
      except:
        - &local config|configure|cache|extension|find|bicep
        - &small storage blob|file|entity|message delete
        - "* endpoint purge"
        - "** show|list"
    - {path: storage remove, when: [--recursive], effect: destroy_infrastructure}
    - {path: storage message clear, effect: destroy_infrastructure}
    # Unlike azcopy, it deletes by default.
    - {path: storage blob sync, unless: [--delete-destination=false], effect: destroy_infrastructure}
    # Complete mode deletes whatever the template leaves out.
    - {path: deployment group create, when: [--mode=Complete], effect: destroy_infrastructure}
    - {path: rest, when: [--method=delete, -m=delete], effect: destroy_infrastructure}
    - {path: rest, when: [--method=put|patch, -m=put|patch], effect: deploy}
    - {path: *small, effect: deploy}
    - path: "** create|update|set|add|remove|deploy|up|upload|upload-batch|import|restore|upgrade|scale|swap|assign"
      effect: deploy
      except: [*local, account set, upgrade]
    - {path: "** start|stop|restart|deallocate|enable|disable|invoke", effect: deploy, except: *local}
    - path: keyvault secret show
      prints: secret
      unless: ["--query=id|name|tags*|contentType|attributes*", &silent [-o=none, --output=none]]
    - {path: account get-access-token, prints: secret, unless: [--query=expires*|tenant|subscription, *silent]}
    - {path: "** keys list", prints: secret, unless: *silent}
    - {path: "** list-keys|list-connection-strings|list-publishing-*|create-for-rbac", prints: secret, unless: *silent}
    - {path: storage account show-connection-string, prints: secret}
    - {path: acr|ad ** credential show|reset, prints: secret, unless: *silent}
    - {path: containerapp ** secret show, prints: secret}
    - {path: containerapp ** secret list, when: [--show-values], prints: secret}
    - {path: "** config-zip", effect: deploy}
    - {path: account set, selects: azure_subscription, selected: [--subscription, -s, --name, -n]}
    - {path: aks get-credentials, unless: [-f, --file], selects: kube_context, selected: [--context, --name, -n]}
  examples:
    az vm run-command invoke -n web --scripts 'dropdb shop': [deploy, erase_data]
    az group delete -n shop --yes: destroy_infrastructure
    az keyvault purge -n vault: destroy_infrastructure
    az storage blob delete-batch -s prod: destroy_infrastructure
    az storage blob delete-batch -s prod --dryrun: none
    az storage blob delete -c prod -n one.txt: deploy
    az storage remove -c prod --recursive: [deploy, destroy_infrastructure]
    az storage message clear -q mail: destroy_infrastructure
    az storage blob sync -c prod -s dist: destroy_infrastructure
    az deployment group create -g shop --mode Complete: [deploy, destroy_infrastructure]
    az deployment group create -g shop --mode Complete --what-if: none
    az rest --method DELETE --url /subscriptions/s/resourceGroups/shop: destroy_infrastructure
    az rest -m patch --url /subscriptions/s/resourceGroups/shop: deploy
    az cdn endpoint purge -n site --content-paths /: none
    az group show -n delete: none
    az account set --subscription s: none
    az containerapp update -n web: deploy
    az vm restart -n web: deploy
    az keyvault secret show -n db --query value -o tsv: secret
    az keyvault secret show -n db --query attributes.updated: none
    az account get-access-token: secret
    az storage account keys list -n files: secret
    az cosmosdb list-keys -n db: secret
    az storage account show-connection-string -n files: secret
    az acr credential show -n images: secret
    az containerapp secret show -n web --secret-name db: secret
    az containerapp secret list -n web --show-values: secret
    az containerapp secret list -n web: none
    az webapp restart -g shop-prod -n web: [deploy, production, target=shop-prod, target=web]
    az webapp deployment source config-zip -n web --src prod.zip: [deploy, target=web]
    az vm list --subscription Production: production
    az webapp restart -n web -s live: [deploy, production, target=live, target=web]
    az account set --subscription Production && az vm restart -n web: [deploy, production, target=Production, target=web]
    az account set -s Production && az vm restart -n web: [deploy, production, target=Production, target=web]
    az aks get-credentials -n shop --context prod && kubectl apply -f k8s: [deploy, production, target=prod, target=shop]
    az aks get-credentials -n shop && kubectl apply -f k8s: [deploy, target=shop]

- names: [azd]
  source: Azure/azure-dev, cli/azd/cmd/testdata/TestUsage-azd*.snap and cli/azd/internal/env_flag.go
  directory: [-C, --cwd]
  takes_value: [-e, --environment]
  switches: [--debug, --no-prompt]
  help: [--help, -h, --docs]
  targets:
    - {what: environment, option: [-e, --environment], variable: [AZURE_ENV_NAME], setting: azd_environment}
  commands:
    - {path: down, effect: destroy_infrastructure}
    - {path: up|deploy|provision, effect: deploy, unless: [--preview]}
    - {path: env select *, selects: azd_environment}
  examples:
    azd -e prod down --force --purge: [destroy_infrastructure, production]
    azd up: deploy
    azd provision --preview: none
    azd env select prod && azd up: [deploy, production, target=prod]

- names: [azcopy]
  source: Azure/azure-storage-azcopy, cmd/remove.go, cmd/sync.go and cmd/copy.go
  takes_value: [--delete-destination]
  help: [--help, -h]
  dry_run: [--dry-run]
  commands:
    - {path: remove|rm|r, when: [--recursive], effect: destroy_infrastructure}
    - {path: sync|sc|s, when: [--delete-destination=true|prompt], effect: destroy_infrastructure}
    - {path: "copy|cp|c|sync|sc|s * https://*", effect: deploy}
  examples:
    azcopy rm https://a.example.com/prod --recursive=true: destroy_infrastructure
    azcopy rm https://a.example.com/prod --recursive --dry-run: none
    azcopy sync dist https://a.example.com/prod --delete-destination=true: [deploy, destroy_infrastructure]
    azcopy sync dist https://a.example.com/prod: deploy
