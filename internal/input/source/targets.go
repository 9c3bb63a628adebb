package source

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// found is one instance of a relevant resource.
type found struct {
	scope *scope
	block *hclsyntax.Block
	index int
}

func (f found) MayWaitFor(origin appclient.Origin) bool {
	return f.scope.dependenciesOf(f.block).origins[origin]
}

func (f found) FollowsSideEffects() bool { return f.scope.dependenciesOf(f.block).sideEffects }

func (r *Root) read(visit func(*Root, *input.Target)) {
	if r.top.module.broken || !r.top.isRelevant() {
		return
	}
	r.assigned()
	var parts []*input.Resource
	var clients []found
	(&scope{node: r.top}).walk(func(f found) {
		if input.IsClient(f.block.Labels[0]) {
			clients = append(clients, f)
		} else {
			parts = append(parts, f.resource())
		}
	})
	estate := input.NewEstate(parts, r.top.hidesParts())
	for _, f := range clients {
		resource := f.resource()
		if r.stopped {
			return
		}
		client := resource.Client()
		if resource.Type == appclient.TypeAWSManagedClient || resource.Type != appclient.TypeClient && r.imports(resource.Origin) {
			client.HoldsSecret.Forget()
		}
		target := estate.Target(resource, *client)
		target.Subject.Order = f
		visit(r, target)
	}
}

func (s *scope) walk(visit func(found)) {
	for _, address := range sortedNames(s.module.resources) {
		if block := s.module.resources[address]; isRelevantAddress(address) {
			for i := range s.expand(block, values).instances {
				visit(found{s, block, i})
			}
		}
	}
	for _, name := range sortedNames(s.module.calls) {
		if child := s.child(name); child != nil && child.isRelevant() && !s.root.stopped {
			for _, instance := range s.called(name) {
				instance.walk(visit)
			}
		}
	}
}

func (f found) resource() *input.Resource {
	s, resourceType := f.scope, f.block.Labels[0]
	resource := &input.Resource{
		Type: resourceType, Address: s.addressOf(f.block, f.index), Origin: s.originOf(f.block),
		Status: input.Declared, Values: s.readValues(f.block, f.index),
	}
	name := input.OwnerAttribute(resourceType)
	if owner := resource.Values.Get(name); owner.Kind == input.Scalar {
		resource.Owner.Key = owner.Text
	} else if argument := f.block.Body.Attributes[name]; argument != nil {
		identity := plainValue(s.evaluate(argument.Expr, s.bindings(f.block, f.index, identities), identities))
		if address, isStandIn := strings.CutPrefix(identity.Text, standIn); isStandIn && identity.Kind == input.Scalar {
			resource.Owner.Key = address
		} else {
			resource.Owner.Key = s.outsideSource(argument.Expr)
		}
	}
	return resource
}

// outsideSource names the root variable or data source that an expression merely hands on, or is "".
// Resources that take their pool's ID from the same one share a pool, though its ID is unknown.
func (s *scope) outsideSource(expr hclsyntax.Expression) string {
	for range MaxNesting {
		if wrapped, ok := expr.(*hclsyntax.TemplateWrapExpr); ok {
			expr = wrapped.Wrapped
		}
		reference, ok := expr.(*hclsyntax.ScopeTraversalExpr)
		if !ok || len(namesOf(reference.Traversal)) != len(reference.Traversal) {
			break
		}
		var next *hclsyntax.Attribute
		switch names := namesOf(reference.Traversal); {
		case names[0] == "data" || names[0] == "var" && s.parent == nil:
			return s.address + strings.Join(names, ".")
		case len(names) == 2 && names[0] == "local":
			next = s.module.locals[names[1]]
		case len(names) == 2 && names[0] == "var":
			next, s = s.call.Body.Attributes[names[1]], s.parent
		}
		if next == nil {
			break
		}
		expr = next.Expr
	}
	return ""
}

func (n *node) originOf(block *hclsyntax.Block) appclient.Origin {
	return appclient.Origin(n.prefix + strings.Join(block.Labels, "."))
}

// imports reports an import block for the resource, which may then have a secret that its arguments do not show.
func (r *Root) imports(origin appclient.Origin) bool {
	return slices.ContainsFunc(r.top.module.imports, func(block *hclsyntax.Block) bool {
		to := block.Body.Attributes["to"]
		return to != nil && input.OriginOf(string(to.Expr.Range().SliceBytes(r.tree.files[to.SrcRange.Filename].text))) == origin
	})
}
