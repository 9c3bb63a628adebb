package check

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Location is where a field's value is written.
type Location struct {
	// At is the part of the resource's own block that gives the value.
	At hcl.Range
	// Origin says where the value comes from, if that is elsewhere. OriginAt has no file for a flag or the environment.
	Origin   string
	OriginAt hcl.Range
	// Route is the way that the value came. It is empty for one that is not written.
	Route value.Route

	// Passes lists every place that the value goes through, since an ignore comment may stand on any.
	Passes []hcl.Range
}

// Locate gives one location for each place where a field's value is written. It gives none without source.
func Locate(field graph.Field) (locations []Location) {
	declared := field.Resource.Declaration()
	if declared == nil {
		return nil
	}
	field = field.Written()
	for _, route := range routesOf(field) {
		locations = append(locations, Follow(declared.Headers, ownIn(declared, route), !field.IsElement))
	}
	if len(locations) > 0 {
		return locations
	}
	// A value that is left out stands on the block that lacks it.
	around := Location{At: declared.Headers[0], Passes: declared.Headers}
	for parent := field.Parent; parent != nil && parent.Parent != nil; parent = parent.Parent {
		holder := parent.Value
		if holder.IsSequence() && holder.Len() > 0 && !field.IsElement {
			holder = holder.At(0)
		}
		if routes := holder.Trail().Routes(); len(routes) > 0 {
			outer := Follow(declared.Headers, ownIn(declared, routes[0]), true)
			around.At, around.Passes = outer.At, outer.Passes
			break
		}
	}
	return []Location{around}
}

// ownIn takes the stops in the call of a modelled module for those in the resource's own block.
func ownIn(declared *graph.Declaration, route value.Route) value.Route {
	if !declared.IsModelled {
		return route
	}
	route = slices.Clone(route)
	for i, stop := range route {
		if rangeOf(stop).Overlaps(declared.Block.Range()) {
			route[i].Holder = ""
		}
	}
	return route
}

// routesOf gives the blocks of one type the place of the first that is written.
func routesOf(field graph.Field) []value.Route {
	if field.Attribute == nil || field.Attribute.Type != graph.Block || field.Value.Len() == 0 || field.Value.IsMapping() {
		return field.Value.Trail().Routes()
	}
	var routes []value.Route
	for _, block := range field.Value.Elements() {
		routes = append(routes, block.Trail().Routes()...)
	}
	slices.SortFunc(routes, func(a, b value.Route) int { return rangeOf(a[0]).Start.Byte - rangeOf(b[0]).Start.Byte })
	return routes[:min(1, len(routes))]
}

// Follow reads a route. isWhole holds for all of an argument's value, which a comment beside its name stands on too.
func Follow(headers []hcl.Range, route value.Route, isWhole bool) Location {
	location := Location{At: headers[0], Route: route, Passes: slices.Clip(headers)}
	if own := slices.IndexFunc(route, func(stop value.Stop) bool { return stop.Holder == "" }); own >= 0 {
		location.At = rangeOf(route[own])
	}
	if first := route[0]; first.Holder != "" {
		location.Origin, location.OriginAt = first.Holder, rangeOf(first)
	}
	for _, stop := range route {
		location.Passes = append(location.Passes, rangeOf(stop))
		if argument, isArgument := stop.Node.(*hclsyntax.Attribute); isArgument && isWhole {
			location.Passes = append(location.Passes, argument.NameRange)
		}
	}
	return location
}

func rangeOf(stop value.Stop) hcl.Range {
	switch node := stop.Node.(type) {
	case nil:
		if stop.At != nil {
			return *stop.At
		}
		return hcl.Range{}
	case *hclsyntax.Block:
		return node.DefRange()
	case *hclsyntax.Attribute:
		return node.Expr.Range()
	}
	return stop.Node.Range()
}
