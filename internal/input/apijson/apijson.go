// Package apijson reads the JSON that the AWS command line prints for a client, or takes with --cli-input-json.
package apijson

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input"
)

const (
	described = "UserPoolClient"
	clientID  = "ClientId"
)

// Recognizes reports a document that describes one client.
func Recognizes(document input.Document) bool {
	return document[described].IsObject() || document[appclient.ArgName.API()].Exists() ||
		document[clientID].Exists() && document[appclient.ArgUserPoolID.API()].Exists()
}

// Read returns the document's client.
func Read(document input.Document) (*input.Target, error) {
	members, isReply := map[string]gjson.Result(document), document[described].IsObject()
	if isReply {
		members = document[described].Map()
	}
	object := input.Value{Kind: input.Object}
	for name, member := range members {
		value := input.FromJSON(member)
		value.Name = name
		object.Items = append(object.Items, value)
	}
	client := input.ReadClient(object, input.APINaming)
	for _, field := range appclient.Fields {
		// The AWS command line refuses such a slip, and here it would hide the value.
		for name := range members {
			if name != field.API && strings.EqualFold(name, field.API) && field.API != "" {
				return nil, fmt.Errorf("%s must be spelt %s", name, field.API)
			}
		}
		// Nothing is unknown in this JSON, so the value did not convert.
		if field.In(client).IsUnknown() {
			return nil, fmt.Errorf("%s has the wrong type", field.API)
		}
	}
	id := object.Get(clientID).Text
	if id == "" && client.Name.IsUnset() {
		return nil, fmt.Errorf("the client has neither %s nor %s", clientID, appclient.ArgName.API())
	}
	switch {
	case isReply || members["CreationDate"].Exists():
		client.HoldsSecret = appclient.Known(client.SuppliedSecret.IsKnown() || members["ClientSecretArn"].Exists() || client.NeedsSecret())
		// What Describe returns was not supplied, and people redact it.
		client.SuppliedSecret.Clear()
		client.DropFilledIn()
		if client.AnalyticsARN.IsUnset() && client.AnalyticsAppID.IsUnset() {
			client.ClearBlock(appclient.ArgAnalytics)
		}
	case id != "":
		// An update does not say whether the client has a secret.
		client.HoldsSecret.Forget()
		client.SuppliedSecret.Clear()
	}
	if client.Rotation.Is(true) {
		client.RotationFeature = client.RotationFeature.Or("")
	}
	return &input.Target{Address: cmp.Or(id, client.Name.OrZero()), Naming: input.APINaming, Subject: appclient.Subject{Client: *client}}, nil
}
