package graph

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Dialect is one way to spell the attributes of a kind of resource.
type Dialect uint8

// The dialects. Tables and messages write every path as hashicorp/aws does.
const (
	AWS Dialect = iota
	AWSCC
	// API is the JSON of the service's own requests and replies.
	API
	dialectCount
)

// DialectOf tells the dialect by a resource type.
func DialectOf(resourceType string) Dialect {
	if strings.HasPrefix(resourceType, "awscc_") {
		return AWSCC
	}
	return AWS
}

// The names of the attributes that most resources have.
const (
	AttrID  = "id"
	AttrARN = "arn"
)

// Kind is a sort of resource, such as a listener. Its methods, such as String and Block, declare its attributes.
// Declaring an attribute is what makes the readers read it.
type Kind struct {
	declarer
	// Name is what a message calls such a resource.
	Name string
	// Types lists its Terraform resource types. That of a data source begins with "data.".
	Types []string
	// Region and CreateBeforeDestroy are declared for every kind.
	Region, CreateBeforeDestroy *Attribute
	// IsOnDemand holds for a kind of which most resources are of no interest, such as roles. They are read when a link
	// is first followed to that kind.
	IsOnDemand bool
	// IsStore holds for a kind that only keeps a value for others to read, such as a parameter.
	IsStore bool
	// FindID finds the ID of such a resource inside a longer text, such as an ARN, or gives "". It may be nil.
	FindID func(text string) string
	// HasLocalIDs holds when what FindID finds is unique only within an account, so that a match is a guess.
	HasLocalIDs bool

	attributes, identifiers, references []*Attribute
	byPath                              map[string]*Attribute
	arguments                           [dialectCount][]string
}

// NewKind makes a kind with no attributes of its own.
func NewKind(name string, types ...string) *Kind {
	k := &Kind{Name: name, Types: types, byPath: map[string]*Attribute{}}
	k.declarer = declarer{kind: k}
	k.Region = k.String("region")
	k.CreateBeforeDestroy = k.Block("lifecycle", Unread).Bool("create_before_destroy")
	return k
}

// NewOnDemandKind is NewKind with IsOnDemand.
func NewOnDemandKind(name string, types ...string) *Kind {
	k := NewKind(name, types...)
	k.IsOnDemand = true
	return k
}

// Attributes lists them at every depth, each block before its own. The caller must not change the list.
func (k *Kind) Attributes() []*Attribute { return k.attributes }

// References lists the attributes that name other resources.
func (k *Kind) References() []*Attribute { return k.references }

// At finds an attribute by its path, for a reader that gets paths from its input. It is nil if there is none.
func (k *Kind) At(path string) *Attribute { return k.byPath[path] }

// ArgumentsIn lists the top-level arguments and blocks that are read, as a dialect spells them.
func (k *Kind) ArgumentsIn(dialect Dialect) []string { return k.arguments[dialect] }

// FromAPI respells one of the service's own descriptions as hashicorp/aws would store it, without what is not declared.
func (k *Kind) FromAPI(described *value.Value) *value.Value { return k.fromAPI(described) }

func (d *declarer) fromAPI(described *value.Value) *value.Value {
	if described.IsSequence() {
		return described.Rebuilt(func(_ int, block *value.Value) *value.Value { return d.fromAPI(block) })
	}
	members := map[string]*value.Value{}
	for _, attribute := range d.members {
		member := memberOf(described, attribute.names[API])
		if attribute.Type == Block && !member.IsNull() {
			member = attribute.fromAPI(member)
		}
		if !member.IsNull() && (attribute.Type != Block || !member.IsEmpty()) {
			members[attribute.names[AWS]] = member
		}
	}
	return value.NewObject(members)
}
