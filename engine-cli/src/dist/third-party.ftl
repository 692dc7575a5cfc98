lib/ogive.jar contains these libraries. Each is under its own licence, and its project has its source.
The folder "licenses" has the licence and notice files that their jars carry.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  Project: ${library.url}
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name!"unnamed"}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
