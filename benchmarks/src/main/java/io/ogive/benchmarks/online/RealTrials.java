package io.ogive.benchmarks.online;

import io.ogive.benchmarks.harness.Engine;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Queries on Stack Exchange's and Lahman's tables, stored in the order of their files. */
record RealTrials(Path folder) {
  Map<String, Trial> of(Method method) {
    Map<String, Trial> trials = new LinkedHashMap<>();
    Trial.Tables stats = files("stats", "posts", "users", "badges");
    Trial.Tables lahman = files("lahman", "Batting", "Fielding");
    List<String> scores = List.of("sum(Score)", "avg(Score)");
    List<String> hits = List.of("sum(H)", "avg(H)");
    if (method == Method.ONE_TABLE) {
      trials.put("post scores", new Trial(stats, method, List.of(), scores, "posts"));
      trials.put(
          "post views", new Trial(stats, method, List.of(), List.of("sum(ViewCount)"), "posts"));
      trials.put("hits by league", new Trial(lahman, method, List.of("lgID"), hits, "Batting"));
    } else {
      trials.put(
          "posts, users",
          new Trial(
              stats, method, List.of(), scores, "posts JOIN users ON users.Id = OwnerUserId"));
      trials.put(
          "badges, users",
          new Trial(
              stats,
              method,
              List.of(),
              List.of("sum(Reputation)"),
              "badges JOIN users ON users.Id = UserId"));
      trials.put(
          "Batting, Fielding",
          new Trial(
              lahman,
              method,
              List.of(),
              hits,
              "Batting JOIN Fielding USING (playerID, yearID, stint)"));
    }
    return trials;
  }

  private Trial.Tables files(String set, String... tables) {
    return engine -> {
      for (String table : tables) {
        Path file = folder.resolve(set).resolve(table + ".csv.gz");
        engine.execute("CREATE TABLE " + table + " AS SELECT * FROM " + Engine.literal(file));
      }
    };
  }
}
