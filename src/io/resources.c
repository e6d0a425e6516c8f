#include "io/resources.h"

#include <string.h>

const char *pt_resource_text(const char *path) {
    for (const pt_resource *resource = pt_resources; resource->path; resource++)
        if (strcmp(resource->path, path) == 0)
            return resource->text;
    return NULL;
}
