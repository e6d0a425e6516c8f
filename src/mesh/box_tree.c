#include "mesh/box_tree.h"

enum { LEAF_SIZE = 4 };

/* A branch holds order[first .. end), and its children are `child` and `child` + 1. A search
 * continues at `next` after this branch, and so needs no stack. */
struct pt_box_branch {
    pt_box box;
    pt_node first, end, child, next;
};

pt_box pt_box_of_cell(const pt_mesh *mesh, const pt_cells *cells, pt_index cell) {
    pt_box box = pt_box_empty();
    for (int n = 0; n < pt_cells_size(cells, cell); n++)
        pt_box_include(&box, mesh->position[pt_cells_nodes(cells, cell)[n]]);
    return box;
}

static double middle_of(const pt_box *box, int axis) {
    return (box->low[axis] + box->high[axis]) / 2;
}

/* Partitions the boxes at the midpoint of their centres, along the axis of widest spread. Returns
 * the index of the split. */
static pt_node halve(const pt_box_tree *tree, pt_node first, pt_node end) {
    pt_box centres = pt_box_empty();
    for (pt_node k = first; k < end; k++) {
        const pt_box *box = &tree->boxes[tree->order[k]];
        pt_box_include(&centres,
                       (double[]){middle_of(box, 0), middle_of(box, 1), middle_of(box, 2)});
    }
    int axis = 0;
    for (int a = 1; a < PT_AXES; a++)
        if (centres.high[a] - centres.low[a] > centres.high[axis] - centres.low[axis])
            axis = a;
    pt_node split = first;
    for (pt_node k = first; k < end; k++) {
        const pt_node item = tree->order[k];
        if (middle_of(&tree->boxes[item], axis) < middle_of(&centres, axis)) {
            tree->order[k] = tree->order[split];
            tree->order[split++] = item;
        }
    }
    return split > first && split < end ? split : first + (end - first) / 2;
}

pt_status pt_box_tree_make(pt_arena *arena, pt_index count, const pt_box *boxes,
                           pt_box_tree *tree) {
    *tree = (pt_box_tree){boxes, PT_NEW(arena, pt_node, count),
                          PT_NEW(arena, pt_box_branch, 2 * count + 1)};
    PT_TRY(pt_arena_status(arena));
    for (pt_node k = 0; k < count; k++)
        tree->order[k] = k;
    tree->branches[0] = (pt_box_branch){pt_box_empty(), 0, (pt_node)count, PT_NONE, PT_NONE};
    for (pt_node b = 0, made = 1; b < made; b++) {
        pt_box_branch *branch = &tree->branches[b];
        for (pt_node k = branch->first; k < branch->end; k++) {
            pt_box_include(&branch->box, boxes[tree->order[k]].low);
            pt_box_include(&branch->box, boxes[tree->order[k]].high);
        }
        if (branch->end - branch->first <= LEAF_SIZE)
            continue;
        const pt_node split = halve(tree, branch->first, branch->end);
        branch->child = made;
        tree->branches[made] =
            (pt_box_branch){pt_box_empty(), branch->first, split, PT_NONE, made + 1};
        tree->branches[made + 1] =
            (pt_box_branch){pt_box_empty(), split, branch->end, PT_NONE, branch->next};
        made += 2;
    }
    return pt_ok();
}

void pt_box_tree_find(pt_arena *arena, const pt_box_tree *tree, const pt_box *box, pt_list *found) {
    found->count = 0;
    for (pt_node b = 0; b != PT_NONE;) {
        const pt_box_branch *branch = &tree->branches[b];
        const bool meets = pt_box_meets(&branch->box, box->low, box->high);
        for (pt_node k = branch->first; meets && branch->child == PT_NONE && k < branch->end; k++)
            if (pt_box_meets(&tree->boxes[tree->order[k]], box->low, box->high))
                pt_list_add(arena, found, tree->order[k]);
        b = meets && branch->child != PT_NONE ? branch->child : branch->next;
    }
}
