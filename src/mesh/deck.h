/* An Abaqus model as its keywords state it, before its numbers are looked up. */
#ifndef PT_MESH_DECK_H
#define PT_MESH_DECK_H

#include "mesh/abaqus_types.h"
#include "mesh/file.h"

/* Instances and sets of sets let a small file describe a vast model, so these are bounded. */
enum {
    PT_DECK_SCOPES = 10000,   /* parts and instances */
    PT_DECK_SETS = 20000,     /* with the copies in instances */
    PT_DECK_ITEMS = 50000000, /* nodes, elements or entries of sets, each */
    PT_DECK_COPIES = 4000000, /* entries that sets take from other sets */
    PT_DECK_MEMBERS = 200000000
};

/* Nodes and elements are numbered separately in each scope: the whole model, which is scope 0, a
 * part, or an instance. */
typedef struct {
    int scope;
    pt_index tag;
} pt_deck_label;

typedef struct {
    const char *name;
    bool is_part;
    pt_index nodes[2], elements[2]; /* where its own begin and end in the lists */
} pt_deck_scope;

typedef struct {
    pt_deck_label label;
    pt_origin origin;
    double position[PT_AXES];
} pt_deck_node;

typedef struct {
    pt_deck_label label;
    pt_origin origin;
    pt_abaqus_type type;
    pt_index first; /* of its nodes in `tags` */
} pt_deck_element;

/* The numbers from first.tag to `last`, or an element set in first.scope. */
typedef struct {
    pt_deck_label first;
    pt_index last, step;
    const char *element_set; /* looked up at the end, since it may be defined later */
    pt_origin origin;
    bool generated;
    char side; /* S for a face, E for an edge, '?' for any other, 0 for all outer faces */
    int face;
} pt_deck_range;

typedef enum {
    PT_DECK_NODES,
    PT_DECK_ELEMENTS,
    PT_DECK_FACES,
    PT_DECK_NODE_SURFACE,
    PT_DECK_SECTIONS /* the elements that have a material */
} pt_deck_kind;

typedef struct {
    const char *name;
    int scope;
    pt_deck_kind kind;
    bool internal; /* made by Abaqus/CAE, not by the user */
    bool hidden;   /* it is internal, and only makes up a surface */
    pt_index count;
    pt_deck_range *ranges;
} pt_deck_set;

typedef struct {
    pt_arena *arena;
    pt_warnings *warnings; /* may be NULL */
    bool typeless;         /* its writer picks element types by their shape alone */
    int scope_count, set_count;
    pt_index node_count, element_count, tag_count;
    pt_deck_scope *scopes;
    pt_deck_node *nodes;
    pt_deck_element *elements;
    pt_index *tags;
    pt_deck_set *sets;
} pt_deck;

/* The position of a set in any letter case, or PT_NONE. */
int pt_deck_find_set(const pt_deck *deck, int scope, pt_deck_kind kind, const char *name);

/* Lists the nodes, elements and sets of the assembled model. Reorders the deck. */
pt_status pt_deck_resolve(pt_deck *deck, pt_mesh_file *file);

#endif
