/* Each role writes its reply, without the end of the line. */
#ifndef ROLES_H
#define ROLES_H

#include "wire.h"

void generator(const Request *r);
void identifiers(const Request *r);
void checker(const Request *r);
void apartness(const Request *r);
void equivalence(const Request *r);
void minimiser(const Request *r);

#endif
