/* How the time and memory of the list form's set-up grow, on a mesh of jittered triangles. */
#include "base/machine.h"
#include "bench.h"
#include "mesh/import.h"

#include <malloc.h>

/* The unit square, cut into 2 cells² triangles whose inner nodes are moved by a fifth of a cell. */
static pt_mesh_file make_triangles(pt_arena *arena, int cells) {
    const int side = cells + 1;
    pt_mesh_file file = {.path = "triangles",
                         .node_count = (pt_index)side * side,
                         .element_count = 2 * (pt_index)cells * cells};
    file.nodes = PT_NEW(arena, pt_file_node, file.node_count);
    file.elements = PT_NEW(arena, pt_file_element, file.element_count);
    bench_require(pt_arena_status(arena));
    for (pt_node node = 0, element = 0; node < file.node_count; node++) {
        const int place[] = {node % side, node / side};
        for (int a = 0; a < 2; a++)
            file.nodes[node].position[a] =
                (place[a] + (place[a] % cells ? sin((double)node * node * (a + 1)) / 5 : 0)) /
                cells;
        for (int k = 0; k < 2 && place[0] < cells && place[1] < cells; k++)
            file.elements[element++] = (pt_file_element){
                .kind = PT_TRIANGLE, .nodes = {node, k ? node + side : node + 1, node + side + 1}};
    }
    return file;
}

void bench_write_triangles(int cells, const char *path) {
    pt_arena arena = {0};
    const pt_mesh_file file = make_triangles(&arena, cells);
    FILE *out = fopen(path, "w");
    if (!out) {
        bench_require(pt_fail(PT_FAILED, "cannot write %s", path));
        return;
    }
    fprintf(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%lld\n",
            (long long)file.node_count);
    for (int node = 0; node < file.node_count; node++)
        fprintf(out, "%d %.12g %.12g 0\n", node + 1, file.nodes[node].position[0],
                file.nodes[node].position[1]);
    fprintf(out, "$EndNodes\n$Elements\n%lld\n", (long long)file.element_count);
    for (int e = 0; e < file.element_count; e++) {
        const pt_node *nodes = file.elements[e].nodes;
        fprintf(out, "%d 2 0 %d %d %d\n", e + 1, nodes[0] + 1, nodes[1] + 1, nodes[2] + 1);
    }
    fputs("$EndElements\n", out);
    fclose(out);
    pt_arena_release(&arena);
}

pt_mesh *bench_triangles(int cells) {
    pt_arena arena = {0};
    const pt_mesh_file file = make_triangles(&arena, cells);
    pt_mesh *mesh = NULL;
    bench_require(pt_mesh_import(&file, 1, 1, &mesh));
    pt_arena_release(&arena);
    return mesh;
}

bench_case bench_open_on(pt_mesh *mesh, const char *path, const char *const *settings) {
    bench_case opened = {.problem = bench_load(path, settings)};
    opened.problem->mesh = mesh;
    opened.problem->grid = mesh->grid;
    opened.problem->mesh_cell = mesh->cell;
    opened.problem->bonds.kernel.horizon = opened.problem->bonds.ratio * mesh->cell;
    bench_require(pt_simulation_create(opened.problem, &opened.simulation));
    return opened;
}

double bench_bytes_in_use(void) {
    const struct mallinfo2 usage = mallinfo2();
    return (double)(usage.uordblks + usage.hblkhd);
}

void bench_setup(void) {
    double seconds[2], bytes[2];
    for (int k = 0; k < 2; k++) {
        const double start = pt_machine_seconds(), before = bench_bytes_in_use();
        const bench_case opened =
            bench_open_on(bench_triangles(k ? 999 : 315), "examples/plate.ini",
                          (const char *[]){"model.heat=off", NULL});
        seconds[k] = pt_machine_seconds() - start;
        bytes[k] = bench_bytes_in_use() - before;
        if (k)
            bench_compare_operator("List operator over CSR, a million nodes of triangles", opened);
        bench_close(opened);
    }
    bench_report("Set-up time on triangles, 10^6 over 10^5 nodes", seconds[1] / seconds[0],
                 "%.1f against %.1f s", seconds[1], seconds[0]);
    bench_report("Set-up memory, likewise", bytes[1] / bytes[0], "%.0f against %.0f MB",
                 bytes[1] / 1e6, bytes[0] / 1e6);
}
