package plan

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// reader joins each entry with its configuration.
type reader struct {
	entries []*entry
	root    *module
	links   *linker
}

type decoded struct {
	entry    *entry
	resource *input.Resource
	// declared is nil for a state, or for a resource that has left the configuration.
	declared *declaration
}

func newReader(configuration gjson.Result, entries []*entry) *reader {
	root := newModule(nil, "", configuration.Get("root_module"))
	go root.index()
	return &reader{entries, root, newLinker(root, entries)}
}

// batchSize keeps few decoded clients in memory at once.
const batchSize = 32

// read decodes clients on a second core, while the first links and checks them.
func (r *reader) read(visit func(*input.Target)) {
	var parts []*input.Resource
	var clients []*entry
	for _, e := range r.entries {
		if input.IsClient(e.resourceType) && !e.isLeftAlone() {
			clients = append(clients, e)
		} else if !input.IsClient(e.resourceType) && !e.isGone() {
			parts = append(parts, r.link(r.decode(e).resource))
		}
	}
	estate, batches := input.NewEstate(parts, false), make(chan []decoded, 4)
	go func() {
		defer close(batches)
		for chunk := range slices.Chunk(clients, batchSize) {
			batch := make([]decoded, len(chunk))
			for i, e := range chunk {
				batch[i] = r.decode(e)
			}
			batches <- batch
		}
	}()
	for batch := range batches {
		for _, client := range batch {
			visit(r.target(client, estate))
		}
	}
}

// decode touches nothing that is shared, apart from what is parsed once.
func (r *reader) decode(e *entry) decoded {
	resource := &input.Resource{Type: e.resourceType, Address: e.address, Status: input.Created, Values: e.after()}
	if !input.IsClient(e.resourceType) {
		resource.Origin = input.OriginOf(e.address)
	}
	if !e.isNew() {
		resource.Status, resource.Before = input.Deployed, resource.Values
		if e.actions != actionNone {
			resource.Before = e.before()
		}
	}
	declared := r.root.find(e.address)
	if declared != nil {
		declared.parse()
	}
	return decoded{e, resource, declared}
}

func (r *reader) link(resource *input.Resource) *input.Resource {
	attribute := input.OwnerAttribute(resource.Type)
	if owner := resource.Values.Get(attribute); owner.Kind == input.Scalar {
		resource.Owner.Key = owner.Text
	} else if owner.Kind == input.Unknown {
		resource.Owner = r.links.owner(resource.Address, attribute)
	}
	return resource
}

func (r *reader) target(d decoded, estate *input.Estate) *input.Target {
	e, resource, declared := d.entry, r.link(d.resource), d.declared
	var client appclient.Client
	switch {
	case e.actions == actionDelete:
		resource.Values = resource.Before
	case declared == nil && e.actions == actionNone:
		client = input.DeployedClient(e.resourceType, resource.Values)
	default:
		client = plannedClient(resource, declared)
	}
	target := estate.Target(resource, client)
	target.Subject.PoolInDoubt = target.Subject.PoolInDoubt || e.actions == actionNone
	if declared != nil {
		target.Subject.Order = declared
	}
	target.Subject.Change = e.change(target.Naming)
	return target
}
