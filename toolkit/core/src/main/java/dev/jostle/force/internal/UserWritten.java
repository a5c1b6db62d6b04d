package dev.jostle.force.internal;

/** A force or potential that only wraps a user's lambda, which no back end can translate. */
public interface UserWritten {}
