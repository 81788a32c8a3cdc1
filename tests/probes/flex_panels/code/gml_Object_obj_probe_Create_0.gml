var places = function(root) {
    var found = [];
    for (var i = 0; i < flexpanel_node_get_num_children(root); i++) {
        var at = flexpanel_node_layout_get_position(flexpanel_node_get_child(root, i), false);
        array_push(found, [at.left, at.top, at.width, at.height]);
    }
    return found;
};
var layouts = [
    {flexDirection: "row", padding: 10, gap: 5, nodes: [{flex: 1}, {flex: 1}, {width: "25%", marginTop: 3}]},
    {flexDirection: "row", flexWrap: "wrap", justifyContent: "space-between", nodes: [{width: 90, height: 20}, {width: 90, height: 30}, {width: 90, height: 10}]},
    {alignItems: "center", justifyContent: "flex-end", nodes: [{width: 51, aspectRatio: 2}, {position: "absolute", right: 4, top: "10%", width: 8, height: 9}]},
    {flexDirection: "row", direction: "rtl", border: 2, nodes: [{width: 150, flexShrink: 1, marginStart: 6}, {width: 150, flexShrink: 2, minWidth: 100}]},
    {flexDirection: "column-reverse", nodes: [{flexGrow: 1, maxHeight: 30}, {display: "none", height: 9}, {flexGrow: 1, alignSelf: "flex-end", width: 7}]},
];
for (var i = 0; i < array_length(layouts); i++) {
    var root = flexpanel_create_node(layouts[i]);
    flexpanel_calculate_layout(root, 200, 100, 1);
    say("layout " + string(i), places(root));
    flexpanel_delete_node(root, true);
}

var tree = flexpanel_create_node(@'{"name": "top", "padding": 3, "data": {"hp": 4}, "nodes": [{"name": "middle", "marginRight": 2, "marginBottom": 5, "height": 40, "nodes": [{"name": "leaf", "width": "50%"}]}]}');
var leaf = flexpanel_node_get_child(tree, "leaf"), middle = flexpanel_node_get_parent(leaf);
say("type", typeof(tree));
say("tree", [flexpanel_node_get_name(middle), flexpanel_node_get_data(tree), flexpanel_node_get_data(leaf), flexpanel_node_get_parent(tree),
    flexpanel_node_get_child(tree, "none"), flexpanel_node_get_child_hash(tree, "leaf") == leaf]);
say("struct", flexpanel_node_get_struct(middle));
flexpanel_calculate_layout(tree, 200, 100, 1);
say("relative", flexpanel_node_layout_get_position(middle));
say("absolute", flexpanel_node_layout_get_position(leaf, false));
var extra = flexpanel_create_node();
say("unnamed", flexpanel_node_get_name(extra));
flexpanel_node_set_name(extra, "extra");
flexpanel_node_insert_child(tree, extra, 0);
say("inserted", flexpanel_node_get_name(flexpanel_node_get_child(tree, 0)));
flexpanel_node_remove_child(tree, extra);
say("removed", flexpanel_node_get_num_children(tree));
flexpanel_node_remove_all_children(tree);
say("emptied", flexpanel_node_get_num_children(tree));

var node = flexpanel_create_node(), before;
before = flexpanel_node_style_get_align_content(node);
flexpanel_node_style_set_align_content(node, 2);
say("align_content", [before, flexpanel_node_style_get_align_content(node)]);
before = flexpanel_node_style_get_align_items(node);
flexpanel_node_style_set_align_items(node, 3);
say("align_items", [before, flexpanel_node_style_get_align_items(node)]);
before = flexpanel_node_style_get_align_self(node);
flexpanel_node_style_set_align_self(node, 1);
say("align_self", [before, flexpanel_node_style_get_align_self(node)]);
before = flexpanel_node_style_get_aspect_ratio(node);
flexpanel_node_style_set_aspect_ratio(node, 1.5);
say("aspect_ratio", [before, flexpanel_node_style_get_aspect_ratio(node)]);
before = flexpanel_node_style_get_direction(node);
flexpanel_node_style_set_direction(node, 2);
say("direction", [before, flexpanel_node_style_get_direction(node)]);
before = flexpanel_node_style_get_display(node);
flexpanel_node_style_set_display(node, 1);
say("display", [before, flexpanel_node_style_get_display(node)]);
before = flexpanel_node_style_get_flex(node);
flexpanel_node_style_set_flex(node, 2);
say("flex", [before, flexpanel_node_style_get_flex(node)]);
before = flexpanel_node_style_get_flex_direction(node);
flexpanel_node_style_set_flex_direction(node, 2);
say("flex_direction", [before, flexpanel_node_style_get_flex_direction(node)]);
before = flexpanel_node_style_get_flex_grow(node);
flexpanel_node_style_set_flex_grow(node, 3);
say("flex_grow", [before, flexpanel_node_style_get_flex_grow(node)]);
before = flexpanel_node_style_get_flex_shrink(node);
flexpanel_node_style_set_flex_shrink(node, 4);
say("flex_shrink", [before, flexpanel_node_style_get_flex_shrink(node)]);
before = flexpanel_node_style_get_flex_wrap(node);
flexpanel_node_style_set_flex_wrap(node, 1);
say("flex_wrap", [before, flexpanel_node_style_get_flex_wrap(node)]);
before = flexpanel_node_style_get_justify_content(node);
flexpanel_node_style_set_justify_content(node, 3);
say("justify_content", [before, flexpanel_node_style_get_justify_content(node)]);
before = flexpanel_node_style_get_position_type(node);
flexpanel_node_style_set_position_type(node, 2);
say("position_type", [before, flexpanel_node_style_get_position_type(node)]);
before = flexpanel_node_style_get_width(node);
flexpanel_node_style_set_width(node, 10, 1);
say("width", [before, flexpanel_node_style_get_width(node)]);
before = flexpanel_node_style_get_height(node);
flexpanel_node_style_set_height(node, 50, 2);
say("height", [before, flexpanel_node_style_get_height(node)]);
before = flexpanel_node_style_get_min_width(node);
flexpanel_node_style_set_min_width(node, 1, 1);
say("min_width", [before, flexpanel_node_style_get_min_width(node)]);
before = flexpanel_node_style_get_min_height(node);
flexpanel_node_style_set_min_height(node, 2, 1);
say("min_height", [before, flexpanel_node_style_get_min_height(node)]);
before = flexpanel_node_style_get_max_width(node);
flexpanel_node_style_set_max_width(node, 300, 1);
say("max_width", [before, flexpanel_node_style_get_max_width(node)]);
before = flexpanel_node_style_get_max_height(node);
flexpanel_node_style_set_max_height(node, 90, 2);
say("max_height", [before, flexpanel_node_style_get_max_height(node)]);
before = flexpanel_node_style_get_flex_basis(node);
flexpanel_node_style_set_flex_basis(node, 7, 1);
say("flex_basis", [before, flexpanel_node_style_get_flex_basis(node)]);
before = flexpanel_node_style_get_margin(node, 1);
flexpanel_node_style_set_margin(node, 1, 5);
say("margin", [before, flexpanel_node_style_get_margin(node, 1)]);
before = flexpanel_node_style_get_padding(node, 1);
flexpanel_node_style_set_padding(node, 1, 6);
say("padding", [before, flexpanel_node_style_get_padding(node, 1)]);
before = flexpanel_node_style_get_border(node, 1);
flexpanel_node_style_set_border(node, 1, 2);
say("border", [before, flexpanel_node_style_get_border(node, 1)]);
before = flexpanel_node_style_get_gap(node, 1);
flexpanel_node_style_set_gap(node, 1, 8);
say("gap", [before, flexpanel_node_style_get_gap(node, 1)]);
before = flexpanel_node_style_get_position(node, 1);
flexpanel_node_style_set_position(node, 1, 9, 2);
say("position", [before, flexpanel_node_style_get_position(node, 1)]);
game_end();
