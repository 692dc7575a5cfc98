package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** EXPLAIN (FORMAT HTML), whose body is read as XML. */
class PlanPageTest {
  private Connection connection;

  @BeforeEach
  void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=2");
    run(
        "CREATE TABLE items AS SELECT i AS item, i % 100 AS price FROM generate_series(1, 50000) AS t(i)");
    run(
        "CREATE TABLE sales AS SELECT i AS sale, CASE WHEN i % 4 > 0 THEN i % 7 ELSE i / 4 END AS item FROM generate_series(1, 200000) AS t(i)");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private Node page(String query) throws Exception {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("EXPLAIN (ANALYZE, FORMAT HTML) " + query)) {
      rows.next();
      String html = rows.getString(1);
      assertThat(html).startsWith("<!DOCTYPE html>").doesNotContain("://", "NaN\"");
      String body = html.substring(html.indexOf("<body>"), html.indexOf("</html>"));
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(body)));
    }
  }

  private static List<Node> find(Node page, String path) throws Exception {
    NodeList nodes =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, page, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength()).mapToObj(nodes::item).toList();
  }

  private static List<String> texts(Node page, String path) throws Exception {
    return find(page, path).stream().map(Node::getTextContent).toList();
  }

  private static double sum(Node page, String path) throws Exception {
    return texts(page, path).stream().mapToDouble(Double::parseDouble).sum();
  }

  @Test
  void theShadedAreaIsTheShareThatAFilterPasses() throws Exception {
    Node page = page("SELECT * FROM sales WHERE sale > 150000");
    double shaded = sum(page, "//main//rect[@class='shade1']/@height");
    assertThat(shaded / (shaded + sum(page, "//main//rect[@class='shade0']/@height")))
        .isBetween(0.22, 0.28);
    assertThat(texts(page, "//main//text")).contains("sales.sale");
  }

  @Test
  void oneValueAmongManyIsSeen() throws Exception {
    assertThat(
            find(page("SELECT * FROM sales WHERE sale = 12345"), "//main//rect[@class='shade1']"))
        .hasSize(1);
  }

  @Test
  void hotKeysAreShadedAndTheThickerEdgeHasMoreRows() throws Exception {
    run("SET memory_limit = '1MB'");
    Node page = page("SELECT sum(sale * price) FROM sales JOIN items USING (item)");
    assertThat(texts(page, "//section[h2='FilteredHashJoin']//g[rect/@class='shade1']/title"))
        .first()
        .asString()
        .startsWith("0 to ");
    assertThat(sum(page, "//path[title='50,000 rows']/@stroke-width")).isBetween(15.0, 20.0);
    assertThat(texts(page, "//path/@stroke-width")).contains("35");
  }

  @Test
  void noTwoOperatorsOverlapAndEachLinksToItsSection() throws Exception {
    String join =
        "SELECT a.item FROM items a JOIN items b ON a.item = b.price JOIN items c ON b.item = c.item WHERE c.item < 9";
    Node page =
        page(join + " UNION ALL SELECT 1 UNION ALL " + join + " EXCEPT SELECT price FROM items");
    assertThat(texts(page, "//a/@href"))
        .isEqualTo(texts(page, "//section/@id").stream().map(id -> "#" + id).toList());
    List<double[]> corners = new ArrayList<>();
    for (Node card : find(page, "//g[a]")) {
      String place = ((Element) card).getAttribute("transform").replaceAll("[^0-9. ]", "");
      double[] corner =
          Splitter.on(' ').splitToStream(place).mapToDouble(Double::parseDouble).toArray();
      assertThat(corners)
          .noneMatch(other -> other[1] == corner[1] && Math.abs(other[0] - corner[0]) < 264);
      corners.add(corner);
    }
    assertThat(corners).hasSizeGreaterThan(10);
  }

  @Test
  void namesAndValuesStayText() throws Exception {
    String name = "</text><script>&amp;%s";
    run(
        "CREATE TABLE \""
            + name
            + "\" AS SELECT '<img src=x>\"' || chr(27) || i AS \"<b>\" FROM generate_series(1, 3) AS t(i)");
    run("ANALYZE");
    Node page =
        page("SELECT count(*) FROM \"" + name + "\" WHERE \"<b>\" <> '<i>' GROUP BY \"<b>\"");
    assertThat(find(page, "//script | //img | //b | //i")).isEmpty();
    assertThat(texts(page, "//dd")).contains(name);
    assertThat(texts(page, "//title")).anyMatch(title -> title.startsWith("<img src=x>\"\uFFFD1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CASE i WHEN 1 THEN -9223372036854775807 WHEN 2 THEN 9223372036854775807 ELSE i END",
        "CASE i WHEN 1 THEN 'NaN'::double WHEN 2 THEN '-Infinity'::double ELSE i END",
        "(i - 2500) * 7e304",
        "(i * 1000000000000000000000000.5)::decimal(38, 1)",
        "DATE '2020-01-01' + i::integer",
        "i::varchar",
        "i % 2 = 0",
        "7"
      })
  void everyKindOfColumnHasAChart(String value) throws Exception {
    run("CREATE TABLE kinds AS SELECT " + value + " AS v FROM generate_series(1, 5000) AS t(i)");
    Node page = page("SELECT v, count(*) FROM kinds GROUP BY v");
    assertThat(texts(page, "//section//rect[@class='shade0']/@height"))
        .isNotEmpty()
        .allSatisfy(height -> assertThat(Double.parseDouble(height)).isBetween(1.0, 70.0));
  }

  @Test
  void aColumnWithNoValueHasNoChart() throws Exception {
    run("CREATE TABLE nothing AS SELECT NULL::integer AS v FROM generate_series(1, 5000)");
    assertThat(find(page("SELECT * FROM nothing WHERE v > 1"), "//rect[@class='shade0']"))
        .isEmpty();
  }
}
