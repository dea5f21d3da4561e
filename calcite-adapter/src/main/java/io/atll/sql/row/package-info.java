/**
 * The stored form of rows: keys whose bytes order as their values do, and values from which one
 * column is read without touching the rest. Uses error, type, vector and the engine's api.
 */
@NullMarked
package io.atll.sql.row;

import org.jspecify.annotations.NullMarked;
