package uses

import (
	"maps"
	"slices"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Configuration is what is unknown where no call is seen to configure a library.
const Configuration = "the library's configuration"

// settingsOf are those of the object that a method is called on, or else any that the application gives the library.
func settingsOf(c *call) *value.Value {
	if c.configuredBy == nil {
		c.configuredBy = c.ownConfiguration()
	}
	if c.configuredBy == nil {
		all := slices.DeleteFunc(
			slices.Clone(c.reader.settings[c.library]),
			func(other *interpret.Call) bool { return other.IsSpeculative },
		)
		if len(all) == 0 {
			all = c.reader.settings[c.library]
		}
		if len(all) == 0 {
			return unknownBecause(interpret.Unset, c.At, Configuration)
		}
		if c.isOff && len(all) > 1 {
			return c.settingsInAll(all)
		}
		if c.configuredBy = all[0]; len(all) > 1 {
			c.configuredBy = all[c.pick(len(all))]
			c.guards = append(c.guards, c.configuredBy.Guards...)
		}
	}
	return c.settingsFrom(c.configuredBy)
}

func (c *call) settingsFrom(configuredBy *interpret.Call) *value.Value {
	defer func(was bool) { c.skipsEmpty = was }(c.skipsEmpty)
	c.skipsEmpty = true
	configuring := &call{Call: configuredBy, chooser: c.chooser, arguments: configuredBy.Arguments}
	return c.reader.configuringRow(configuredBy, c.library).settings(configuring)
}

// settingsInAll is for code with too many ways to try each. It keeps the settings on which all configurations agree.
func (c *call) settingsInAll(configurations []*interpret.Call) *value.Value {
	varies, first := unknownBecause(interpret.Varies, c.At, ""), c.settingsFrom(configurations[0])
	common := maps.Collect(first.Members())
	for _, configuration := range configurations[1:] {
		own := c.settingsFrom(configuration)
		if !first.IsMapping() || !own.IsMapping() {
			return varies
		}
		for _, key := range slices.Concat(first.Keys(), own.Keys()) {
			if first.Get(key).Fingerprint() != own.Get(key).Fingerprint() {
				common[key] = varies
			}
		}
	}
	return value.NewObject(common)
}

func (c *call) ownConfiguration() *interpret.Call {
	if c.reader.configuringRow(c.Call, c.library) != nil {
		return c.Call
	}
	for s := range c.Callee.Lineage() {
		if s.Source == nil || s.Source.Call == nil || len(s.Source.Call.Arguments) == 0 {
			continue
		}
		if c.reader.configuringRow(s.Source.Call, c.library) != nil {
			return s.Source.Call
		}
		// A user of amazon-cognito-identity-js is given its pool.
		if pool := c.reader.madeBy(c.dig(s.Source.Call.Arguments[0], "Pool"), c.library); pool != nil {
			return pool
		}
	}
	return nil
}

func unknownBecause(cause interpret.Cause, at *syntax.Node, subject string) *value.Value {
	s := &interpret.Symbol{Source: &interpret.Source{Cause: cause, At: at, Subject: subject}}
	return value.Shape{{Origin: s}}.Value()
}
