package scenario

import (
	"encoding/json"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Override replaces one field of a scenario's text before it is validated.
type Override struct {
	// Path is a chain of keys, such as "run.seed".
	Path string
	// Value is anything that encoding/json can write.
	Value any
}

func (o Override) apply(root *yaml.Node) *yaml.Node {
	text, err := json.Marshal([]any{o.Value})
	if err != nil {
		panic(&Error{Path: o.Path, Message: "the value is not a finite number, text, a list or a mapping"})
	}
	value := load(text).Content[0]
	forgetLines(value)
	return withValue(root, strings.Split(o.Path, "."), value)
}

func forgetLines(node *yaml.Node) {
	node.Line = 0
	for _, child := range node.Content {
		forgetLines(child)
	}
}

// withValue returns a copy of node with the value under keys. Aliases of node keep what they had.
func withValue(node *yaml.Node, keys []string, value *yaml.Node) *yaml.Node {
	if len(keys) == 0 {
		return value
	}
	node = resolve(node)
	mapping := &yaml.Node{Kind: yaml.MappingNode, Line: node.Line}
	switch {
	case node.Kind == yaml.MappingNode:
		mapping.Content = slices.Clone(node.Content)
	case isNull(node):
	case node.Kind == yaml.ScalarNode: // short for {kind: name}
		mapping.Content = []*yaml.Node{{Kind: yaml.ScalarNode, Value: "kind", Line: node.Line}, node}
	default:
		return node // validation will say what is wrong with it
	}
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == keys[0] {
			mapping.Content[i+1] = withValue(mapping.Content[i+1], keys[1:], value)
			return mapping
		}
	}
	mapping.Content = append(mapping.Content,
		&yaml.Node{Kind: yaml.ScalarNode, Value: keys[0]},
		withValue(&yaml.Node{Kind: yaml.MappingNode}, keys[1:], value))
	return mapping
}
