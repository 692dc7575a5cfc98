package io.ogive.formats.csv.read;

import java.nio.charset.Charset;

/**
 * Whole records, the last followed by a line end, in {@code bytes[0 .. length)}.
 *
 * @param number counts the chunks of a file from 0
 * @param offset where in the file's text the chunk starts
 * @param encoding what the text was decoded from; US-ASCII promises that it holds nothing else
 */
record CsvChunk(byte[] bytes, int length, long number, long offset, Charset encoding) {}
