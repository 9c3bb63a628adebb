package source

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	hcljson "github.com/hashicorp/hcl/v2/json"
	"github.com/zclconf/go-cty/cty"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

var topLevelBlocks = []hcl.BlockHeaderSchema{
	{Type: "resource", LabelNames: []string{"type", "name"}},
	{Type: "data", LabelNames: []string{"type", "name"}},
	{Type: "variable", LabelNames: []string{"name"}},
	{Type: "output", LabelNames: []string{"name"}},
	{Type: "module", LabelNames: []string{"name"}},
	{Type: "locals"},
	{Type: "import"},
}

// IsSourceJSON reports a JSON document that is Terraform configuration.
func IsSourceJSON(document input.Document) bool {
	return slices.ContainsFunc(topLevelBlocks, func(header hcl.BlockHeaderSchema) bool { return document[header.Type].IsObject() })
}

// jsonConverter turns Terraform's JSON syntax into the native syntax tree, so that all else knows one form.
type jsonConverter struct{ diags hcl.Diagnostics }

func parseJSON(path string, text []byte, holds contents) (*hclsyntax.Body, hcl.Diagnostics) {
	if _, err := input.EndOfJSON(string(text)); errors.Is(err, input.ErrTooDeep) {
		return nil, hcl.Diagnostics{{Severity: hcl.DiagError, Summary: "Nesting too deep", Detail: err.Error()}}
	}
	parsed, diags := hcljson.Parse(text, path)
	if diags.HasErrors() {
		return nil, diags
	}
	var c jsonConverter
	if holds == variableFile {
		body := c.body(parsed.Body, nil, variableValues)
		return body, c.diags
	}
	content, _, diags := parsed.Body.PartialContent(&hcl.BodySchema{Blocks: topLevelBlocks})
	body := &hclsyntax.Body{}
	for _, block := range content.Blocks {
		var nested []string
		if block.Type == "resource" {
			nested = slices.Collect(maps.Keys(input.ShapeOf(block.Labels[0]).Blocks))
			nested = append(nested, "lifecycle", "dynamic", "provisioner")
		}
		body.Blocks = append(body.Blocks, c.block(block, nested))
	}
	return body, append(diags, c.diags...)
}

func (c *jsonConverter) block(from *hcl.Block, nested []string) *hclsyntax.Block {
	header := from.TypeRange
	if len(from.LabelRanges) > 0 {
		header = from.LabelRanges[len(from.LabelRanges)-1]
	}
	return &hclsyntax.Block{
		Type: from.Type, Labels: from.Labels, Body: c.body(from.Body, nested, from.Type),
		TypeRange: header, OpenBraceRange: from.DefRange, CloseBraceRange: from.Body.MissingItemRange(),
	}
}

func (c *jsonConverter) body(from hcl.Body, nested []string, blockType string) *hclsyntax.Body {
	var schema hcl.BodySchema
	for _, name := range nested {
		header := hcl.BlockHeaderSchema{Type: name}
		if name == "dynamic" {
			header.LabelNames = []string{"type"}
		}
		schema.Blocks = append(schema.Blocks, header)
	}
	content, rest, diags := from.PartialContent(&schema)
	attributes, moreDiags := rest.JustAttributes()
	c.diags = slices.Concat(c.diags, diags, moreDiags)
	body := &hclsyntax.Body{Attributes: hclsyntax.Attributes{}}
	for name, attribute := range attributes {
		body.Attributes[name] = &hclsyntax.Attribute{
			Name: name, Expr: c.expression(attribute.Expr, readingOf(blockType, name)), SrcRange: attribute.Range, NameRange: attribute.NameRange,
		}
	}
	for _, block := range content.Blocks {
		var inner []string
		if block.Type == "dynamic" {
			inner = []string{"content"}
		}
		body.Blocks = append(body.Blocks, c.block(block, inner))
	}
	return body
}

// reading is what a JSON string stands for.
type reading uint8

const (
	asTemplate reading = iota
	asText
	asExpression
)

// variableValues stands for the block type of a variables file's body.
const variableValues = "values"

func readingOf(blockType, name string) reading {
	switch blockType + "." + name {
	case "variable.type", "lifecycle.ignore_changes", "dynamic.iterator", "import.to":
		return asExpression
	}
	switch {
	case blockType == "variable", blockType == variableValues, blockType == "output" && name == "description":
		return asText
	case name == "depends_on" && blockType != "locals":
		return asExpression
	}
	return asTemplate
}

func (c *jsonConverter) expression(from hcl.Expression, how reading) hclsyntax.Expression {
	at := from.Range()
	if items, diags := hcl.ExprList(from); !diags.HasErrors() {
		tuple := &hclsyntax.TupleConsExpr{SrcRange: at, OpenRange: at}
		for _, item := range items {
			tuple.Exprs = append(tuple.Exprs, c.expression(item, how))
		}
		return tuple
	}
	if pairs, diags := hcl.ExprMap(from); !diags.HasErrors() {
		object := &hclsyntax.ObjectConsExpr{SrcRange: at, OpenRange: at}
		for _, pair := range pairs {
			object.Items = append(object.Items, hclsyntax.ObjectConsItem{KeyExpr: c.expression(pair.Key, how), ValueExpr: c.expression(pair.Value, how)})
		}
		return object
	}
	value, _ := from.Value(nil)
	literal := &hclsyntax.LiteralValueExpr{Val: value, SrcRange: at}
	if value.Type() != cty.String || value.IsNull() || how == asText || how == asTemplate && !strings.Contains(value.AsString(), "{") {
		return literal
	}
	text, start := value.AsString(), hcl.Pos{Line: at.Start.Line, Column: at.Start.Column + 1, Byte: at.Start.Byte + 1}
	var parsed hclsyntax.Expression
	var diags hcl.Diagnostics
	if how == asExpression {
		// Generators wrap references here too.
		if inner, wrapped := strings.CutPrefix(text, "${"); wrapped {
			text = strings.TrimSuffix(inner, "}")
		}
		parsed, diags = parseExpression(at.Filename, text, start)
	} else if diags = checkNesting(at.Filename, []byte(text), start, hclsyntax.LexTemplate); diags == nil {
		parsed, diags = hclsyntax.ParseTemplate([]byte(text), at.Filename, start)
	}
	if c.diags = append(c.diags, diags...); diags.HasErrors() {
		return literal
	}
	return parsed
}
