package dev.patina.internal.pnml;

import dev.patina.internal.netfile.ImportWarnings;
import dev.patina.internal.xml.XmlElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The places, transitions and arcs of a net element, with its pages flattened and its references followed. */
final class PnmlGraph {
    final List<Node> places = new ArrayList<>();
    final List<Node> transitions = new ArrayList<>();
    /** The net, its pages, and the nets within those. */
    final List<XmlElement> containers = new ArrayList<>();

    private final ImportWarnings warnings;

    /** A place or a transition. */
    static final class Node {
        final XmlElement element;
        final String id;
        /** A transition's arcs. */
        final List<Arc> arcs = new ArrayList<>(0);
        /** Unique among the nodes of its kind, once the graph is whole. */
        String name;

        Node(XmlElement element) {
            this.element = element;
            id = element.required("id");
            name = PatinaBlock.name(element).orElse(id.strip());
        }

        boolean isPlace() {
            return element.name().equals("place");
        }
    }

    record Arc(XmlElement element, Node place, Node transition, boolean intoTransition) {
        @Override
        public String toString() {
            return intoTransition ? place.name + " -> " + transition.name : transition.name + " -> " + place.name;
        }
    }

    /** What one net element holds. Ids are unique only within it, since WoPeD repeats them in its subprocesses. */
    private static final class Scope {
        final Map<String, Node> nodes = new LinkedHashMap<>();
        final Map<String, XmlElement> references = new HashMap<>();
        final List<XmlElement> arcs = new ArrayList<>();
        final Map<XmlElement, XmlElement> subnetPages = new LinkedHashMap<>();
    }

    PnmlGraph(XmlElement net, ImportWarnings warnings) {
        this.warnings = warnings;
        net(net, Map.of());
        separateNames(places);
        separateNames(transitions);
    }

    private void net(XmlElement net, Map<String, Node> shared) {
        Scope scope = new Scope();
        net.attribute("type");
        collect(net, scope, shared);
        scope.arcs.forEach(arc -> connect(arc, scope));
        scope.references.keySet().forEach(id -> find(id, net, scope));
        Set<Node> refined = new HashSet<>();
        scope.subnetPages.forEach((subnet, page) -> {
            Node coarse = scope.nodes.get(page.attribute("id"));
            if (coarse == null || coarse.isPlace() || !refined.add(coarse)) {
                throw page.mistake("The page '" + page.attribute("id") + "' holds a net that refines no transition."
                        + " Give it the id of its subprocess, or remove it.");
            }
            if (!refine(coarse, subnet)) {
                refined.remove(coarse);
            }
        });
        transitions.removeIf(refined::contains);
    }

    /** Puts a subprocess in the stead of its transition. The two have the transition's places in common. */
    private boolean refine(Node coarse, XmlElement subnet) {
        if (subnet.first("transition").isEmpty()) {
            warnings.transition(coarse.name, "the subprocess is empty, so it stays one transition.");
            return false;
        }
        Map<String, Node> shared = new HashMap<>();
        for (Arc arc : coarse.arcs) {
            shared.put(arc.place.id, arc.place);
            if (!arc.element.label("inscription").orElse("1").equals("1")) {
                warnings.add("Arc", arc.toString(), "the weight is left out, since the subprocess has its own arcs.");
            }
        }
        net(subnet, shared);
        return true;
    }

    private void collect(XmlElement container, Scope scope, Map<String, Node> shared) {
        containers.add(container);
        container.attribute("id");
        for (XmlElement child : container.children()) {
            switch (child.name()) {
                case "place", "transition" -> {
                    Node node = new Node(child);
                    Node outer = node.isPlace() ? shared.get(node.id) : null;
                    claim(node.id, child, scope);
                    scope.nodes.put(node.id, outer == null ? node : outer);
                    if (outer == null) {
                        (node.isPlace() ? places : transitions).add(node);
                    }
                }
                case "referencePlace", "referenceTransition" -> {
                    claim(child.required("id"), child, scope);
                    scope.references.put(child.required("id"), child);
                }
                case "arc" -> scope.arcs.add(child);
                case "page" -> collect(child, scope, shared);
                case "net" -> scope.subnetPages.put(child, container);
                default -> {
                    continue;
                }
            }
            child.settle(); // Each answers for its own labels.
        }
    }

    private static void claim(String id, XmlElement element, Scope scope) {
        if (scope.nodes.containsKey(id) || scope.references.containsKey(id)) {
            throw element.mistake("The id '" + id + "' is used twice. Give each place and transition its own.");
        }
    }

    private static void connect(XmlElement arc, Scope scope) {
        arc.attribute("id");
        Node source = find(arc.required("source"), arc, scope);
        Node target = find(arc.required("target"), arc, scope);
        if (source.isPlace() == target.isPlace()) {
            throw arc.mistake("An arc joins the " + source.element.name() + "s '" + source.name + "' and '"
                    + target.name + "'. It must join a place and a transition.");
        }
        Node transition = source.isPlace() ? target : source;
        transition.arcs.add(new Arc(arc, source.isPlace() ? source : target, transition, source.isPlace()));
    }

    private static Node find(String id, XmlElement user, Scope scope) {
        Set<String> followed = new HashSet<>();
        String next = id;
        XmlElement from = user;
        while (followed.add(next)) {
            Node node = scope.nodes.get(next);
            if (node != null) {
                followed.forEach(alias -> scope.nodes.put(alias, node));
                return node;
            }
            XmlElement reference = scope.references.get(next);
            if (reference == null) {
                throw from.mistake("The <" + from.name() + "> names '" + next
                        + "', but no place or transition has that id. Correct or remove it.");
            }
            from = reference;
            next = reference.required("ref");
        }
        throw from.mistake("The reference '" + id + "' leads in a circle. Point it at a place or transition.");
    }

    /** Tools let nodes share a name. Those that do get their id after it. */
    private static void separateNames(List<Node> nodes) {
        Map<String, Long> uses = nodes.stream().collect(Collectors.groupingBy(n -> n.name, Collectors.counting()));
        Set<String> taken = new HashSet<>(uses.keySet());
        for (Node node : nodes) {
            if (uses.getOrDefault(node.name, 0L) > 1) {
                String name = node.name + " (" + node.id + ")";
                for (int copy = 2; !taken.add(name); copy++) {
                    name = node.name + " (" + node.id + ", " + copy + ")";
                }
                node.name = name;
            }
        }
    }
}
