/* Giving the variables of a class distinct values, up to the permutations of
 * Lemma 2: each takes one of the values in use, or a fresh one. */
#include "checker/family/family.h"

int
reaches(const Region *region, Size *size, size_t n)
{
    if (n < COUNT(size->known) && size->known[n])
        return size->known[n] - 1;
    const size_t height = stack_height();
    const int answer = decide(region, size->value, AT_LEAST, integer((long)n));
    pop_to(height);
    if (n < COUNT(size->known))
        size->known[n] = (unsigned char)(answer + 1);
    return answer;
}

size_t
count_in(const Values *values, const Interval *interval)
{
    size_t count = 0;
    for (size_t n = 0; n < values->count; n++)
        count += values->intervals[n] == interval;
    return count;
}

size_t
add_value(Values *values, Interval *interval)
{
    check_size(values->count + 1, MAX_VALUES, "indices at once");
    values->intervals[values->count] = interval;
    return values->count++;
}

/* Those of one member, in the order of its variables. */
void
values_of(Values *values, const Class *class)
{
    values->count = 0;
    for (size_t k = 0; k < class->n_variables; k++)
        add_value(values, class->intervals[k]);
}

Tuple
fresh_tuple(void)
{
    Tuple tuple;
    for (size_t k = 0; k < MAX_INDICES; k++)
        tuple.at[k] = FRESH;
    return tuple;
}

/* The first variable at that position, or FRESH. */
size_t
variable_at(const Class *class, const Tuple *tuple, size_t position)
{
    for (size_t k = 0; k < class->n_variables; k++)
        if (tuple->at[k] == position)
            return k;
    return FRESH;
}

/* As an odometer, on which FRESH comes before 0. */
bool
next_tuple(Tuple *tuple, const Class *class, const Values *values)
{
    for (size_t k = class->n_variables; k--;) {
        if (class->copy.at[k] != FRESH)
            continue;
        size_t next = tuple->at[k] + 1;
        while (next < values->count &&
               (values->intervals[next] != class->intervals[k] ||
                variable_at(class, tuple, next) != FRESH))
            next++;
        tuple->at[k] = next < values->count ? next : FRESH;
        if (tuple->at[k] != FRESH)
            return true;
    }
    return false;
}

size_t
n_avoided(const Tuple *tuple, const Class *class, const Values *values,
          size_t variable)
{
    size_t count = count_in(values, class->intervals[variable]);
    for (size_t k = 0; k < variable; k++)
        count += tuple->at[k] == FRESH &&
                 class->intervals[k] == class->intervals[variable];
    return count;
}

int
has_values(const Region *region, const Tuple *tuple, const Class *class,
           const Values *values)
{
    int answer = YES;
    for (size_t k = 0; k < class->n_variables && answer != NO; k++)
        if (tuple->at[k] == FRESH) {
            const int room = reaches(region, &class->intervals[k]->size,
                                     n_avoided(tuple, class, values, k) + 1);
            answer = room == YES ? answer : room;
        }
    return answer;
}

/* A product of falling factorials, exact wherever the `values` exist. */
Quotient
count_values(const Tuple *tuple, const Class *class, const Values *values)
{
    const size_t height = stack_height();
    Quotient count = integer(1);
    for (size_t k = 0; k < class->n_variables; k++)
        if (tuple->at[k] == FRESH) {
            const long avoided = (long)n_avoided(tuple, class, values, k);
            count = times(count, minus(class->intervals[k]->size.value,
                                       integer(avoided)));
        }
    return pop_but(height, count);
}

Quotient
members(const Class *class)
{
    const Tuple fresh = fresh_tuple();
    return count_values(&fresh, class, &(Values){ 0 });
}

void
take_values(Tuple *tuple, const Class *class, Values *values)
{
    for (size_t k = 0; k < class->n_variables; k++)
        if (tuple->at[k] == FRESH)
            tuple->at[k] = add_value(values, class->intervals[k]);
}
