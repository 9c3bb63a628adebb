package source

import (
	"maps"
	"math/big"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

// readValues evaluates the arguments of one instance that the rules need.
func (s *scope) readValues(block *hclsyntax.Block, i int) input.Value {
	shape, bound := input.ShapeOf(block.Labels[0]), s.bindings(block, i, values)
	object := input.Value{Kind: input.Object}
	add := func(name string, read func() input.Value) {
		member := input.Value{Kind: input.Unknown}
		if !ignoresChanges(block, name) || name == appclient.AttrIgnoreRules {
			member = read()
		}
		if member.Kind != input.Null {
			member.Name = name
			object.Items = append(object.Items, member)
		}
	}
	for _, name := range shape.Arguments {
		add(name, func() input.Value {
			value := s.readArgument(block.Body, name, bound)
			// A managed client keeps whatever its service gave the omitted arguments.
			if value.Kind == input.Null && block.Labels[0] == appclient.TypeAWSManagedClient && name != appclient.AttrIgnoreRules {
				value.Kind = input.Unknown
			}
			return value
		})
	}
	for _, name := range sortedNames(shape.Blocks) {
		add(name, func() input.Value { return s.readBlocks(block.Body, name, shape.Blocks[name], bound) })
	}
	return object
}

func (s *scope) readArgument(body *hclsyntax.Body, name string, bound bindings) input.Value {
	if argument := body.Attributes[name]; argument != nil {
		return plainValue(s.evaluate(argument.Expr, bound, values))
	}
	return input.Value{}
}

func (s *scope) readBlocks(body *hclsyntax.Body, blockType string, arguments []string, bound bindings) input.Value {
	// Terraform 0.11 let blocks be written as arguments.
	if body.Attributes[blockType] != nil {
		return input.Value{Kind: input.Unknown}
	}
	list := input.Value{Kind: input.List}
	add := func(body *hclsyntax.Body, bound bindings) {
		object := input.Value{Kind: input.Object}
		for _, name := range arguments {
			member := s.readArgument(body, name, bound)
			member.Name = name
			object.Items = append(object.Items, member)
		}
		list.Items = append(list.Items, object)
	}
	for _, block := range body.Blocks {
		if block.Type == blockType {
			add(block.Body, bound)
		} else if generatedType(block) == blockType {
			forEach, content := block.Body.Attributes["for_each"], firstBlock(block.Body, "content")
			if forEach == nil || content == nil {
				return input.Value{Kind: input.Unknown}
			}
			entries, known := entriesOf(s.evaluate(forEach.Expr, bound, values))
			if !known {
				return input.Value{Kind: input.Unknown}
			}
			for _, entry := range entries {
				inner := bindings{}
				maps.Copy(inner, bound)
				inner[iteratorOf(block)] = entry
				add(content.Body, inner)
			}
		}
	}
	return list
}

func iteratorOf(dynamic *hclsyntax.Block) string {
	if iterator := dynamic.Body.Attributes["iterator"]; iterator != nil {
		return hcl.ExprAsKeyword(iterator.Expr)
	}
	return generatedType(dynamic)
}

func plainValue(from cty.Value) input.Value {
	value := input.Value{Sensitive: from.HasMark(sensitive)}
	from, _ = from.Unmark()
	switch valueType := from.Type(); {
	case !from.IsKnown():
		if value.Kind = input.Unknown; valueType == cty.String {
			value.Text = from.Range().StringPrefix()
		}
	case from.IsNull():
	case valueType.IsPrimitiveType():
		value.Kind, value.Text = input.Scalar, scalarText(from)
	case from.CanIterateElements():
		if value.Kind = input.List; valueType.IsObjectType() || valueType.IsMapType() {
			value.Kind = input.Object
		}
		for key, element := range from.Elements() {
			item := plainValue(element)
			if value.Kind == input.Object {
				item.Name = key.AsString()
			}
			value.Items = append(value.Items, item)
		}
	default:
		value.Kind = input.Unknown
	}
	return value
}

func scalarText(value cty.Value) string {
	switch value.Type() {
	case cty.String:
		return value.AsString()
	case cty.Number:
		if whole, accuracy := value.AsBigFloat().Int64(); accuracy == big.Exact {
			return strconv.FormatInt(whole, 10)
		}
		approximate, _ := value.AsBigFloat().Float64()
		return strconv.FormatFloat(approximate, 'f', -1, 64)
	default:
		return strconv.FormatBool(value.True())
	}
}
