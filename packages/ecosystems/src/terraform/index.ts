import type { Ecosystem } from '@fleet-drift/pins'
import { terraformModules } from './modules.ts'
import { terraformVersioning } from './versioning.ts'

/** The modules of Terraform and OpenTofu. */
export const terraform: Ecosystem = {
  name: 'Terraform',
  kinds: [
    {
      name: 'terraform',
      versioning: terraformVersioning,
      namesTag: ({ source }) => source !== undefined,
      releases: { repoOf },
    },
  ],
  readers: { terraformModules },
}

/** The registry's `acme/vpc/aws` is the repo `acme/terraform-aws-vpc`. */
function repoOf(subject: string): string | undefined {
  const [, owner, name, provider] = /^terraform:([^/.]+)\/([^/]+)\/([^/]+)$/.exec(subject) ?? []
  return owner && `${owner}/terraform-${provider}-${name}`
}
